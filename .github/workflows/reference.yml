name: Update reference data

on:
  # Mondays, before the first trucks leave.
  schedule:
    - cron: "17 7 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  update:
    if: vars.CLOUDFLARE_ACCOUNT_ID != '' && github.ref == 'refs/heads/main'
    runs-on: ubuntu-latest
    timeout-minutes: 30
    environment: production
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/setup-node@v5
        with: { node-version: 24, cache: npm }
      - run: npm ci
      # A list that could not be updated becomes a warning on the run's page. Naming the shell turns on pipefail.
      - run: node cli/bin.js reference update | sed '/stays as it was/s/^/::warning::/'
        shell: bash
        env:
          DATABASE_URL: ${{ secrets.DATABASE_URL }}
          USITC_BASE_URL: ${{ vars.USITC_BASE_URL }}
          TARIFF_LISTS_BASE_URL: ${{ vars.TARIFF_LISTS_BASE_URL }}
