import type { Scope } from "../../app/api.ts";

/** What each scope lets a key do, in the order in which a person chooses. */
export const ABILITIES: Record<Scope, string> = {
  "orders:read": "See orders",
  "orders:write": "Add and change orders",
  "catalog:read": "See products",
  "catalog:write": "Add and change products",
  "exports:read": "See exports and documents",
  "exports:plan": "Plan exports",
  "exports:write": "Plan, send and cancel exports",
  "jobs:read": "See every upload",
  "trade:read": "Look up duty and codes",
  "trade:write": "Classify and screen products",
  "loads:read": "See loads",
  "loads:write": "Add and change loads",
  "customers:read": "See load customers",
  "customers:write": "Add and change load customers",
  "carriers:read": "See carriers",
  "carriers:write": "Add and change carriers",
  "tracking:read": "See tracking",
  "tracking:write": "Report tracking",
  "screen:read": "See carrier screens",
  "screen:write": "Screen carriers",
  "screen:approve": "Approve carriers",
  "ship:read": "See parcel findings and claims",
  "ship:write": "Dispute findings, and make claims",
  "ship:upload": "Upload parcel invoices",
  "account:read": "See settings, and open this console",
  "account:write": "Change settings",
  "webhook:read": "See screening webhooks",
  "webhook:write": "Change screening webhooks",
  "webhooks:manage": "Manage webhooks",
  "sandboxes:manage": "Manage sandboxes",
  "billing:write": "Set up billing",
  "keys:manage": "Manage API keys",
  "members:manage": "Manage members",
};

export const EVERY_SCOPE = Object.keys(ABILITIES) as Scope[];

export interface Preset {
  name: string;
  purpose: string;
  scopes: Scope[];
}

const READING = EVERY_SCOPE.filter((scope) => scope.endsWith(":read") && scope !== "webhook:read");
const CUSTOMS: Scope[] = ["account:read", "catalog:read", "orders:read", "exports:read", "jobs:read", "trade:read"];

export const PRESETS: Preset[] = [
  {
    name: "Store",
    purpose: "Sends products and orders.",
    scopes: ["account:read", "catalog:read", "catalog:write", "orders:read", "orders:write", "jobs:read"],
  },
  {
    name: "Warehouse system",
    purpose: "Sends products and orders, plans exports and mails them to your broker.",
    scopes: [...CUSTOMS, "catalog:write", "orders:write", "exports:plan", "exports:write"],
  },
  {
    name: "AI agent",
    purpose: "Prepares products, orders and plans. It cannot mail your broker.",
    scopes: [...CUSTOMS, "catalog:write", "orders:write", "trade:write", "exports:plan"],
  },
  {
    name: "Dispatch",
    purpose: "Works on loads, tracking and carriers, and screens them.",
    scopes: [
      "account:read",
      ...EVERY_SCOPE.filter((scope) => /^(loads|customers|carriers|tracking|screen):/.test(scope)),
    ],
  },
  {
    name: "Parcel audit",
    purpose: "Uploads carriers' invoices, and makes claims.",
    scopes: ["account:read", "jobs:read", "ship:read", "ship:write", "ship:upload"],
  },
  { name: "Read only", purpose: "Sees your records, and changes nothing.", scopes: READING },
  { name: "Full access", purpose: "Does everything, and can make keys and invite people.", scopes: EVERY_SCOPE },
];

export function presetOf(scopes: Scope[]): Preset | undefined {
  return PRESETS.find((preset) => preset.scopes.length === scopes.length && isWithin(preset, scopes));
}

export function isWithin({ scopes }: Preset, held: Scope[]): boolean {
  return scopes.every((scope) => held.includes(scope));
}
