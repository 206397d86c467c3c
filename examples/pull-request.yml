# A GitHub Actions workflow for a project like consumer/, to copy to .github/workflows/. A pull request
# builds only what it changes, in the schemas of the target `ci`, and reads the rest from production.
# Set the repository's variable ARPENT_GIT_URL. The cache holds real sales: keep the repository private.
name: dbt

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    env:
      ARPENT_GIT_URL: ${{ vars.ARPENT_GIT_URL }}
      # The warehouse, the copies of its inputs, and the manifest that says what it was built from.
      PRODUCTION: |
        agency.duckdb
        .arpent/inputs
        prod
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - run: pip install "git+$ARPENT_GIT_URL"
      - run: dbt deps
      - uses: actions/cache/restore@v6
        with:
          path: ${{ env.PRODUCTION }}
          key: production-${{ github.sha }}
          restore-keys: production-

      - name: Build what changed
        if: github.event_name == 'pull_request'
        # GitHub drops a cache after a week unused, and the build is then whole.
        run: |
          if [ -f prod/manifest.json ]; then
            dbt build --target ci --select state:modified+ --defer --state prod
          else
            dbt build --target ci
          fi

      - name: Build production
        if: github.event_name == 'push'
        run: |
          dbt build
          mkdir -p prod
          cp target/manifest.json prod/
      - uses: actions/cache/save@v6
        if: github.event_name == 'push'
        with:
          path: ${{ env.PRODUCTION }}
          key: production-${{ github.sha }}
