name: Preview

on:
  push:
    branches-ignore: [main, "dependabot/**"]

permissions:
  contents: read

# Shared with the teardown, so that the two never run at once for one branch.
concurrency: preview-${{ github.ref_name }}

jobs:
  up:
    if: vars.NEON_PREVIEW_PROJECT_ID != ''
    runs-on: ubuntu-latest
    timeout-minutes: 20
    environment: preview
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/setup-node@v5
        with: { node-version: 24, cache: npm }
      - run: npm ci
      # A branch's name is anyone's text, so it reaches the shell only as a variable.
      - run: node cli/bin.js preview up -- "$BRANCH" | tee -a "$GITHUB_STEP_SUMMARY"
        shell: bash
        env:
          BRANCH: ${{ github.ref_name }}
          CLOUDFLARE_ACCOUNT_ID: ${{ vars.CLOUDFLARE_ACCOUNT_ID }}
          CLOUDFLARE_API_TOKEN: ${{ secrets.CLOUDFLARE_API_TOKEN }}
          NEON_PREVIEW_PROJECT_ID: ${{ vars.NEON_PREVIEW_PROJECT_ID }}
          NEON_API_KEY: ${{ secrets.NEON_API_KEY }}
          PREVIEW_ADMIN_TOKEN: ${{ secrets.PREVIEW_ADMIN_TOKEN }}
