name: Deploy

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

# A deploy that has begun to migrate is never cancelled.
concurrency: production

jobs:
  check:
    uses: ./.github/workflows/ci.yml

  deploy:
    needs: check
    if: vars.CLOUDFLARE_ACCOUNT_ID != '' && github.ref == 'refs/heads/main'
    runs-on: ubuntu-latest
    timeout-minutes: 20
    environment: production
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      - uses: actions/setup-node@v5
        with: { node-version: 24, cache: npm }
      - run: npm ci
      - run: node cli/bin.js deploy
        env:
          CLOUDFLARE_ACCOUNT_ID: ${{ vars.CLOUDFLARE_ACCOUNT_ID }}
          CLOUDFLARE_API_TOKEN: ${{ secrets.CLOUDFLARE_API_TOKEN }}
          DATABASE_URL: ${{ secrets.DATABASE_URL }}
          APP_SECRET: ${{ secrets.APP_SECRET }}
          ADMIN_TOKEN: ${{ secrets.ADMIN_TOKEN }}
          RESEND_API_KEY: ${{ secrets.RESEND_API_KEY }}
          RESEND_WEBHOOK_SECRET: ${{ secrets.RESEND_WEBHOOK_SECRET }}
          FMCSA_WEB_KEY: ${{ secrets.FMCSA_WEB_KEY }}
          STRIPE_SECRET_KEY: ${{ secrets.STRIPE_SECRET_KEY }}
          MODEL_API_KEY: ${{ secrets.MODEL_API_KEY }}
          MODEL_BASE_URL: ${{ vars.MODEL_BASE_URL }}
          MODEL_NAME: ${{ vars.MODEL_NAME }}
          ALLOW_API_KEY_FALLBACK: ${{ vars.ALLOW_API_KEY_FALLBACK }}
          PUBLIC_URL: ${{ vars.PUBLIC_URL }}
          MAIL_FROM: ${{ vars.MAIL_FROM }}
          SIGNUP_ENABLED: ${{ vars.SIGNUP_ENABLED }}
          RETENTION_DAYS: ${{ vars.RETENTION_DAYS }}
          TERMS_URL: ${{ vars.TERMS_URL }}
