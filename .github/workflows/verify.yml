# GitHub stops a schedule after 60 days without activity in the repository. Turn it on again under Actions.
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
      # Set the repository variable OEISGEN_SOURCE to "export" if oeis.org blocks the runners.
      SOURCE: ${{ vars.OEISGEN_SOURCE == 'export' && 'oeisdata' || 'live' }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.12"
      - run: sudo apt-get update && sudo apt-get install -y --no-install-recommends pari-gp
      - run: pip install .
      - name: Clone the part of the export that is needed
        if: env.SOURCE == 'oeisdata'
        run: |
          export GIT_LFS_SKIP_SMUDGE=1
          git clone --depth 1 --filter=blob:none --sparse https://github.com/oeis/oeisdata.git oeisdata
          oeisgen list | cut -c1-4 | uniq | sed 's|.*|seq/& files/&|' | xargs git -C oeisdata sparse-checkout set
      - uses: actions/cache/restore@v6
        with:
          path: .oeisgen-cache
          key: oeisgen-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: oeisgen-
      - run: oeisgen verify --all --recompute --source "$SOURCE" --format markdown >> "$GITHUB_STEP_SUMMARY"
      # A red run has fetched things too.
      - if: always()
        uses: actions/cache/save@v6
        with:
          path: .oeisgen-cache
          key: oeisgen-${{ github.run_id }}-${{ github.run_attempt }}
