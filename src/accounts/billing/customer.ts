import { and, eq, isNull, sql } from "drizzle-orm";
import type Stripe from "stripe";
import type { Account } from "../../platform/auth/admit.ts";
import type { Database, Statement } from "../../platform/db/client.ts";
import { newId } from "../../platform/ids.ts";
import type { Logger } from "../../platform/log.ts";
import { AppError } from "../../values/errors.ts";
import { fromStripe, STRIPE_CALL_SECONDS, StripeFailure } from "./stripe.ts";
import { type BillingProfile, billingProfiles, type Customer } from "./tables.ts";

type StripeCustomer = Customer & { id: string };

// Covers finding or creating the customer and creating the setup intent, after which the customer's id is stored.
const LEASE_SECONDS = 3 * STRIPE_CALL_SECONDS;
const POLLS = 40;
const POLL_MS = 250;

/** The account's profile, once it has a customer or this request holds the lease to create one. */
async function takeProfile(
  db: Database,
  accountId: string,
  customer: Customer,
  requestKey: string,
): Promise<BillingProfile> {
  const leasedUntil = sql`now() + make_interval(secs => ${LEASE_SECONDS})`;
  for (let poll = 0; poll < POLLS; poll++) {
    const [profile] = await db
      .insert(billingProfiles)
      .values({ accountId, customer, requestKey, leasedUntil })
      .onConflictDoUpdate({
        target: billingProfiles.accountId,
        set: { leasedUntil },
        setWhere: sql`${billingProfiles.stripeCustomerId} is not null or ${billingProfiles.leasedUntil} <= now()`,
      })
      .returning();
    if (profile) return profile;
    await scheduler.wait(POLL_MS);
  }
  throw new AppError(409, "CONFLICT", "Another request is setting up this account's billing. Try again shortly.", {
    retryAfterSeconds: 5,
  });
}

/**
 * An attempt that failed may have created the customer. A search that fails, as it does in regions where Stripe has
 * none, counts as finding nothing: an unused second customer does less harm than billing that cannot be set up.
 */
function customerFromEarlierAttempt(stripe: Stripe, accountId: string): Promise<{ id: string } | undefined> {
  return stripe.customers.search({ query: `metadata['accountId']:'${accountId}'` }).then(
    ({ data }) => data[0],
    () => undefined,
  );
}

/**
 * The account's one Stripe customer. The lease keeps concurrent requests from creating two, and the stored request
 * key does so for a retry after a lost answer. The caller stores the id.
 */
export async function customerOf(
  db: Database,
  stripe: Stripe,
  account: Account,
  email: string | undefined,
): Promise<StripeCustomer> {
  const firstKey = newId("customer");
  const profile = await takeProfile(db, account.id, { name: account.name, email }, firstKey);
  const { customer, requestKey, stripeCustomerId } = profile;
  if (stripeCustomerId) return { ...customer, id: stripeCustomerId };
  const metadata = { accountId: account.id, tenantId: account.tenantId };
  const earlier = requestKey === firstKey ? undefined : await customerFromEarlierAttempt(stripe, account.id);
  try {
    const { id } =
      earlier ?? (await fromStripe(stripe.customers.create({ ...customer, metadata }, { idempotencyKey: requestKey })));
    return { ...customer, id };
  } catch (error) {
    const unfinished = and(eq(billingProfiles.accountId, account.id), isNull(billingProfiles.stripeCustomerId));
    const { refused = false, stuck = false } = error instanceof StripeFailure ? error : {};
    // Stripe repeats its first answer to a key, so after a refusal or a 500 the next request needs another.
    const released = {
      leasedUntil: sql`now() - interval '1 second'`,
      requestKey: stuck ? newId("customer") : requestKey,
    };
    if (refused) await db.delete(billingProfiles).where(unfinished);
    else await db.update(billingProfiles).set(released).where(unfinished);
    throw error;
  }
}

/** Tells Stripe of a changed billing email. The setup session does not depend on it, so a failure is only logged. */
export async function withEmail(
  stripe: Stripe,
  log: Logger,
  customer: StripeCustomer,
  email: string | undefined,
): Promise<StripeCustomer> {
  if (!email || email === customer.email) return customer;
  try {
    await fromStripe(stripe.customers.update(customer.id, { email }));
    return { ...customer, email };
  } catch (error) {
    log.error("billing.email_not_updated", error, { customerId: customer.id });
    return customer;
  }
}

export function saveCustomer(
  db: Database,
  accountId: string,
  { id, ...customer }: StripeCustomer,
  billingEmail: string | undefined,
): Statement {
  return db
    .update(billingProfiles)
    .set({ stripeCustomerId: id, customer, billingEmail })
    .where(eq(billingProfiles.accountId, accountId));
}
