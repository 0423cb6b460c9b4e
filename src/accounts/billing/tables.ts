import { jsonb, pgTable, text } from "drizzle-orm/pg-core";
import { accountRef } from "../../platform/auth/tables.ts";
import { instant } from "../../platform/db/columns.ts";

/** What Stripe is told about an account. */
export interface Customer {
  name: string;
  email?: string;
}

export const billingProfiles = pgTable("billing_profiles", {
  accountId: accountRef().primaryKey(),
  billingEmail: text(),
  /** Fixed until the customer exists, so that Stripe knows a retry under `requestKey` for the same request. */
  customer: jsonb().$type<Customer>().notNull(),
  requestKey: text().notNull(),
  /** Until then, one request is creating the customer and the others wait. */
  leasedUntil: instant().notNull(),
  stripeCustomerId: text(),
});

export type BillingProfile = typeof billingProfiles.$inferSelect;
