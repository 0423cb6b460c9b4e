import { z } from "@hono/zod-openapi";
import { and, eq, type SQL } from "drizzle-orm";
import type { Database } from "../../platform/db/client.ts";
import { mustChange } from "../../platform/db/sql.ts";
import { fetchHeavyPage, pageOf, pageQuery } from "../../platform/http/paging.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { derivedId } from "../../platform/ids.ts";
import { AppError, found } from "../../values/errors.ts";
import { accountId, country, idParams, list, timestamp } from "../../values/fields.ts";
import { documentType, hsPrefix } from "../fields.ts";
import { ANY_ORIGIN } from "./policy.ts";
import { type Corridor, corridors } from "./tables.ts";

const tag = "Corridors";

const requiredDocument = z.union([
  documentType.transform((type) => ({ documentType: type, hsPrefixes: [] })),
  z.object({ documentType, hsPrefixes: list(hsPrefix, 0, 200).default([]) }),
]);

const policy = z.object({
  accountId: accountId.optional(),
  enabled: z.boolean().optional(),
  requiredDocuments: list(requiredDocument, 0, 50)
    .optional()
    .openapi({ description: "Each is a name, or a name with the starts of the codes that need it." }),
  blockedHsPrefixes: list(hsPrefix, 0, 1000).optional().openapi({ description: "Starts of the codes not to quote." }),
});

const corridorResponse = z
  .object({
    id: z.string(),
    accountId: z.string(),
    originCountry: z.string(),
    destinationCountry: z.string(),
    enabled: z.boolean(),
    requiredDocuments: z.array(z.object({ documentType: z.string(), hsPrefixes: z.array(z.string()) })),
    blockedHsPrefixes: z.array(z.string()),
    createdAt: timestamp,
  })
  .openapi("Corridor");

function present(corridor: Corridor): z.output<typeof corridorResponse> {
  return corridorResponse.parse({ ...corridor, createdAt: corridor.createdAt.toISOString() });
}

const one = (account: string, id: string): SQL | undefined =>
  and(eq(corridors.accountId, account), eq(corridors.id, id));

async function findCorridor(db: Database, account: string, id: string): Promise<Corridor> {
  return found(await db.select().from(corridors).where(one(account, id)), "Corridor");
}

const createCorridor = defineRoute({
  id: "createCorridor",
  method: "post",
  path: "/api/corridors",
  tag,
  summary: "Add a corridor",
  description:
    "A corridor is a pair of origin and destination that you allow. An account without corridors gets quotes for any pair. Once it has one, it gets them only for its enabled corridors.",
  access: "trade:write",
  body: policy.extend({ originCountry: z.union([z.literal(ANY_ORIGIN), country]), destinationCountry: country }),
  example: { originCountry: "CN", destinationCountry: "US", requiredDocuments: ["CERTIFICATE_OF_ORIGIN"] },
  statuses: [201],
  response: corridorResponse,
  async handle({ db, account, body }) {
    const { originCountry, destinationCountry, enabled = true, requiredDocuments = [], blockedHsPrefixes = [] } = body;
    const id = derivedId("cor", account.id, originCountry, destinationCountry);
    if ((await db.$count(corridors, one(account.id, id))) > 0) {
      const message = `There is already a corridor from ${originCountry} to ${destinationCountry}. Change that one.`;
      throw new AppError(409, "CORRIDOR_EXISTS", message, { details: { id } });
    }
    const lane = { id, accountId: account.id, originCountry, destinationCountry };
    const corridor = { ...lane, enabled, requiredDocuments, blockedHsPrefixes, createdAt: new Date() };
    return { body: present(corridor), writes: [db.insert(corridors).values(corridor)] };
  },
});

const listCorridors = defineRoute({
  id: "listCorridors",
  method: "get",
  path: "/api/corridors",
  tag,
  summary: "List corridors",
  access: "trade:read",
  query: pageQuery,
  response: pageOf(corridorResponse),
  async handle(context) {
    const { db, account, query } = context;
    const mine = eq(corridors.accountId, account.id);
    return {
      body: await fetchHeavyPage(context, db.select().from(corridors).$dynamic(), corridors.seq, mine, query, present),
    };
  },
});

const byId = { path: "/api/corridors/{id}", tag, params: idParams, response: corridorResponse };

const getCorridor = defineRoute({
  ...byId,
  id: "getCorridor",
  method: "get",
  summary: "Get a corridor",
  access: "trade:read",
  async handle({ db, account, params }) {
    return { body: present(await findCorridor(db, account.id, params.id)) };
  },
});

const updateCorridor = defineRoute({
  ...byId,
  id: "updateCorridor",
  method: "patch",
  summary: "Change a corridor",
  description: "Fields that are left out keep their values. A list is replaced whole.",
  access: "trade:write",
  body: policy,
  example: { enabled: true, requiredDocuments: [{ documentType: "CPSC_CERTIFICATE", hsPrefixes: ["9503"] }] },
  async handle({ db, account, params, body: { accountId: _, ...patch } }) {
    const corridor = await findCorridor(db, account.id, params.id);
    if (Object.keys(patch).length === 0) return { body: present(corridor) };
    const update = db.update(corridors).set(patch).where(one(account.id, corridor.id));
    return { body: present({ ...corridor, ...patch }), writes: [mustChange(db, "corridor", update)] };
  },
});

const deleteCorridor = defineRoute({
  ...byId,
  id: "deleteCorridor",
  method: "delete",
  summary: "Remove a corridor",
  description: "When the last corridor is removed, the account gets quotes for any origin again.",
  access: "trade:write",
  async handle({ db, account, params }) {
    const corridor = await findCorridor(db, account.id, params.id);
    return { body: present(corridor), writes: [db.delete(corridors).where(one(account.id, corridor.id))] };
  },
});

export const corridorRoutes = [createCorridor, listCorridors, getCorridor, updateCorridor, deleteCorridor];
