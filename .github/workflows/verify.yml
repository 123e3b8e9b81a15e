name: verify
on:
  schedule:
    - cron: "17 3 * * *"
  workflow_dispatch:
permissions:
  contents: read
concurrency: verify
jobs:
  verify:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    env:
      OEISGEN_CACHE_DIR: .oeisgen-cache
      # Set the repository variable to "export" if oeis.org blocks the runners.
      SOURCE: ${{ vars.OEISGEN_SOURCE || 'live' }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: pip install .
      - uses: actions/cache/restore@v4
        with:
          path: .oeisgen-cache
          key: oeisgen-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: oeisgen-
      - run: oeisgen verify --all --source "$SOURCE" --format markdown >> "$GITHUB_STEP_SUMMARY"
      # A red run has fetched things too.
      - if: always()
        uses: actions/cache/save@v4
        with:
          path: .oeisgen-cache
          key: oeisgen-${{ github.run_id }}-${{ github.run_attempt }}
