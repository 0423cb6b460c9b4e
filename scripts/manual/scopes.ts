import type { Scope } from "../../src/platform/auth/scopes.ts";

/** What each scope lets a key do. */
export const SCOPE_MEANINGS: Record<Scope, string> = {
  "account:read": "Read the account's settings, quotas, warehouses and brokers.",
  "account:write": "Change the account's settings, and add or change warehouses and brokers.",
  "catalog:read": "Read and download products, and list articles with their suggested codes.",
  "catalog:write": "Sync, upload and change products, accept codes for articles, and write codes to a store.",
  "orders:read": "Read orders, exchange rates and connected stores.",
  "orders:write":
    "Sync, upload, hold, cancel and delete orders, and sync a store. Connecting or changing a store also needs `catalog:write`.",
  "exports:read": "Read exports with their documents, revisions and duty, and read a sandbox's mail.",
  "exports:plan": "Plan an export and list its messages. Nothing that it allows reaches the broker.",
  "exports:write": "Plan, execute, cancel, amend and void exports, resend their mail, and record entry reports.",
  "keys:manage": "Create, list, rotate and revoke API keys.",
  "members:manage": "Invite and remove members, and change their roles.",
  "sandboxes:manage": "Create, seed, reset, visit and delete sandboxes.",
  "billing:write": "Start setting up a payment method.",
  "trade:read":
    "Look up codes, quote duty and classify goods, and read reviews, screening results, feeds and corridors.",
  "trade:write":
    "Apply codes, decide reviews, screen products for anti-dumping measures, and change feeds and corridors.",
  "jobs:read": "List and read all of the account's jobs. Without it, a key reads only the jobs that it started.",
  "ship:read": "Read carrier agreements, audited shipments, findings and claims.",
  "ship:write": "Act on the parcel audit's findings, and make claims.",
  "ship:upload": "Upload carrier agreements and parcel invoices.",
  "loads:read": "Read loads.",
  "loads:write": "Create and change loads, and move them to their next status.",
  "customers:read": "Read the customers that loads are for.",
  "customers:write": "Add and change customers.",
  "carriers:read": "Read the carriers that haul loads.",
  "carriers:write": "Add and change carriers.",
  "tracking:read": "Read a load's positions and status history.",
  "tracking:write": "Report a load's position.",
  "screen:read": "Read carrier screens, their evidence and the screening policy.",
  "screen:write": "Screen a carrier, make its attestation link, and skip a recommended attestation.",
  "screen:approve": "Approve or reject a screen, waive a required attestation, and change the screening policy.",
  "webhooks:manage": "Manage webhook endpoints and their deliveries under `/api/webhooks` and `/v1/webhooks`.",
  "webhook:read": "List webhook endpoints under `/api/v1/webhooks`.",
  "webhook:write": "Add, change and remove webhook endpoints under `/api/v1/webhooks`.",
};
