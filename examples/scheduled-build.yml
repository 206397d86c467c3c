# A GitHub Actions workflow, to copy to .github/workflows/. Set the repository's variable
# ARPENT_GIT_URL, and its secret DATABASE_URL if you publish to PostgreSQL.
name: Home prices

on:
  schedule:
    # DVF is released in late April and late October.
    - cron: "17 4 3 5,11 *"
  workflow_dispatch:

concurrency: home-prices

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    env:
      ARPENT_GIT_URL: ${{ vars.ARPENT_GIT_URL }}
    steps:
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: pip install "arpent[postgres] @ git+$ARPENT_GIT_URL"
      - run: arpent fetch --department 75,92,93,94
      - run: arpent build --sales data/dvf --urban-units data/urban_units.zip --publish published
      - run: arpent report
      - run: if [ -n "$ARPENT_PUBLISH_TO" ]; then arpent publish; fi
        env:
          ARPENT_PUBLISH_TO: ${{ secrets.DATABASE_URL }}
      # These hold real sales: keep the repository private.
      - uses: actions/upload-artifact@v4
        with:
          name: home-prices
          path: |
            published/*
            report.html
