export {
  SAMPLE_BROKER as DEMO_BROKER,
  SAMPLE_PRODUCTS as DEMO_PRODUCTS,
  SAMPLE_WAREHOUSE as DEMO_WAREHOUSE,
} from "../../src/accounts/sandboxes/sample-data.ts";

/** The id is that of the published EntryGo examples, so that they run as typed. */
export const DEMO_ACCOUNT = { id: "acc_123", name: "Northshore Apparel Ltd.", mode: "sandbox" } as const;
