import { and, desc, eq, type SQL } from "drizzle-orm";
import type { Database } from "../platform/db/client.ts";
import { found } from "../values/errors.ts";
import { deliveries, type Endpoint, endpoints } from "./tables.ts";

export function isEndpoint(accountId: string, id: string): SQL | undefined {
  return and(eq(endpoints.accountId, accountId), eq(endpoints.id, id));
}

export function isDelivery(accountId: string, id: string): SQL | undefined {
  return and(eq(deliveries.accountId, accountId), eq(deliveries.id, id));
}

export async function findEndpoint(db: Database, accountId: string, id: string): Promise<Endpoint> {
  return found(await db.select().from(endpoints).where(isEndpoint(accountId, id)), "Webhook endpoint");
}

export function allEndpoints(db: Database, accountId: string): Promise<Endpoint[]> {
  return db.select().from(endpoints).where(eq(endpoints.accountId, accountId)).orderBy(desc(endpoints.seq));
}

export function selectDelivery(db: Database, accountId: string, id: string) {
  return db
    .select({ delivery: deliveries, endpoint: endpoints })
    .from(deliveries)
    .innerJoin(endpoints, and(eq(endpoints.accountId, deliveries.accountId), eq(endpoints.id, deliveries.endpointId)))
    .where(isDelivery(accountId, id));
}
