"""`verify` and `audit`: fetching the two sides, asking for a verdict, and reporting it."""
