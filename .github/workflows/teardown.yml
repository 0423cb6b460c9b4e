name: Teardown

on:
  delete:
  workflow_dispatch:
    inputs:
      branch:
        description: The branch whose preview to remove
        required: true

permissions:
  contents: read

concurrency: preview-${{ inputs.branch || github.event.ref }}

jobs:
  down:
    if: vars.NEON_PREVIEW_PROJECT_ID != '' && github.event.ref_type != 'tag'
    runs-on: ubuntu-latest
    timeout-minutes: 60
    environment: preview
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/setup-node@v5
        with: { node-version: 24, cache: npm }
      - run: npm ci
      - run: node cli/bin.js preview down -- "$BRANCH"
        env:
          BRANCH: ${{ inputs.branch || github.event.ref }}
          CLOUDFLARE_ACCOUNT_ID: ${{ vars.CLOUDFLARE_ACCOUNT_ID }}
          CLOUDFLARE_API_TOKEN: ${{ secrets.CLOUDFLARE_API_TOKEN }}
          NEON_PREVIEW_PROJECT_ID: ${{ vars.NEON_PREVIEW_PROJECT_ID }}
          NEON_API_KEY: ${{ secrets.NEON_API_KEY }}
