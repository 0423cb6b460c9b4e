import { and, eq, type SQL, sql } from "drizzle-orm";
import { MAX_REPORTED_PRODUCTS, reportEndedCodes } from "../../src/catalog/ended-codes/report.ts";
import { jsonb, textArray } from "../../src/platform/db/sql.ts";
import { newId } from "../../src/platform/ids.ts";
import { outbox } from "../../src/platform/outbox/tables.ts";
import { inForce } from "../../src/tariff/reference/datasets.ts";
import { endedCodes, tariffLines, tariffListings } from "../../src/tariff/tables.ts";
import type { Transaction } from "./store.ts";
import { type Successors, traceSuccessors } from "./successors.ts";

/** The lines of the schedule in force, unless it is a sample, whose gaps prove nothing. */
export async function fullScheduleLines(tx: Transaction): Promise<string[]> {
  const full: SQL = sql`(select id from reference_versions where id = ${inForce("schedule")} and not sample)`;
  const { code, versionId, leaf } = tariffLines;
  const rows = await tx
    .select({ code })
    .from(tariffLines)
    .where(and(eq(versionId, full), eq(leaf, true)));
  return rows.map((row) => row.code);
}

async function selectTransfers(tx: Transaction): Promise<Successors> {
  const { prefix, part, versionId } = tariffListings;
  const rows = await tx
    .select({ prefix, part })
    .from(tariffListings)
    .where(eq(versionId, inForce("code_transfers")));
  const byOldCode = Map.groupBy(rows, (row) => row.prefix);
  return new Map([...byOldCode].map(([code, same]) => [code, same.map((row) => row.part)]));
}

/** Queues a report for each account with a product under one of these codes. The Worker's cron sends it. */
async function tellAccounts(tx: Transaction, codes: string[], report: (line: string) => void): Promise<void> {
  const { rows } = await tx.execute<{ accountId: string } & Parameters<typeof reportEndedCodes.with>[0]>(sql`
    select account_id as "accountId", count(*)::int as count,
      to_json((array_agg(json_build_object('productId', id, 'sku', sku, 'code', code, 'successors', successors)
        order by sku))[:${MAX_REPORTED_PRODUCTS}]) as products
    from products join ended_codes on code = hs_code where code = any(${textArray(codes)}) group by account_id`);
  for (const { accountId, ...affected } of rows) {
    const { kind, lane, payload } = reportEndedCodes.with(affected);
    await tx.insert(outbox).values({ id: newId("task"), accountId, kind, lane, payload });
  }
  const count = rows.reduce((sum, row) => sum + row.count, 0);
  report(
    `Codes that have ended: ${codes.length}. Products that have one: ${count}. Accounts to be told: ${rows.length}.`,
  );
}

/** After a load: records the codes that the schedule no longer has, and reports those that are new. */
export async function recordEndedCodes(
  tx: Transaction,
  before: string[],
  report: (line: string) => void,
): Promise<void> {
  const after = await fullScheduleLines(tx);
  if (after.length === 0) return;
  const earlier = new Map((await tx.select().from(endedCodes)).map(({ code, successors }) => [code, successors]));
  const ended = traceSuccessors({ before, after, earlier, transfers: await selectTransfers(tx) });
  await tx.execute(sql`delete from ended_codes`);
  await tx.execute(sql`
    insert into ended_codes (code, successors) select * from
    jsonb_to_recordset(${jsonb([...ended].map(([code, successors]) => ({ code, successors })))}) as given (code text, successors text[])`);
  const added = [...ended.keys()].filter((code) => !earlier.has(code));
  if (added.length > 0) await tellAccounts(tx, added, report);
}
