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
  contents: write

jobs:
  build:
    runs-on: ubuntu-latest
    env:
      ARPENT_GIT_URL: ${{ vars.ARPENT_GIT_URL }}
      GH_REPO: ${{ github.repository }}
    steps:
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - run: pip install "arpent[postgres] @ git+$ARPENT_GIT_URL"
      - run: arpent fetch --department 75,92,93,94
      - name: Get the last publication, whose settled index is kept
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          last=$(gh release list --limit 1000 --json tagName --jq 'map(.tagName | select(startswith("home-prices-"))) | max // ""')
          if [ -n "$last" ]; then
            gh release download "$last" --pattern published.tar
            mkdir previous && tar -xf published.tar -C previous
            echo "PREVIOUS=previous" >> "$GITHUB_ENV"
          fi
      # It stops if INSEE's urban units could not be fetched, as the index would lose its areas by them.
      - run: >
          arpent build --sales data/dvf --urban-units data/urban_units.zip --publish published
          ${PREVIOUS:+--previous "$PREVIOUS"}
      - run: arpent report
      - run: if [ -n "$ARPENT_PUBLISH_TO" ]; then arpent publish; fi
        env:
          ARPENT_PUBLISH_TO: ${{ secrets.DATABASE_URL }}
      # Artifacts and caches expire before the next run. These files hold real sales: keep the repository private.
      - name: Keep the publication as a release
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          tar -cf published.tar -C published/ .
          gh release create "home-prices-$(date -u +%Y%m%d-%H%M%S)" published.tar report.html --notes ""
