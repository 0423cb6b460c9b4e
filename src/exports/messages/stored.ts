import { type SQL, sql } from "drizzle-orm";
import type { Database, Statement } from "../../platform/db/client.ts";
import { jsonb } from "../../platform/db/sql.ts";
import type { Plan } from "../plan/plan.ts";
import { type ExportKey, isExport } from "../queries.ts";
import { unlistedMessages } from "../readiness/score.ts";
import type { ValidationMessage } from "../schemas.ts";
import { omittedMessages } from "./tables.ts";

const MAX_OMITTED = 10_000;
const MAX_OMITTED_CHARACTERS = 5_000_000;

function roomFor(messages: ValidationMessage[]): number {
  const characters = messages.reduce((sum, message) => sum + JSON.stringify(message).length, 0);
  return Math.min(MAX_OMITTED, Math.floor((messages.length * MAX_OMITTED_CHARACTERS) / characters));
}

/** The rarest kinds are kept whole, so that one fault of every product does not crowd out the rest. */
function withinLimit(messages: ValidationMessage[]): ValidationMessage[] {
  const kinds = [...Map.groupBy(messages, ({ code }) => code).values()].sort((a, b) => a.length - b.length);
  const room = roomFor(messages);
  const kept = new Set<ValidationMessage>();
  for (const [at, same] of kinds.entries()) {
    for (const message of same.slice(0, (room - kept.size) / (kinds.length - at))) kept.add(message);
  }
  return messages.filter((message) => kept.has(message));
}

export function storeOmitted(db: Database, { accountId, id }: ExportKey, { summary, findings }: Plan): Statement[] {
  if (summary.omitted_message_count === 0) return [];
  const set = { planHash: summary.planHash, messages: withinLimit(unlistedMessages(findings)) };
  return [
    db
      .insert(omittedMessages)
      .values({ accountId, exportId: id, ...set })
      .onConflictDoUpdate({
        target: [omittedMessages.accountId, omittedMessages.exportId],
        set: { planHash: sql`excluded.plan_hash`, messages: sql`excluded.messages` },
      }),
  ];
}

/** A query for an export's stored messages, as rows of `message` and its `place`. */
export function storedMessages(key: ExportKey, like: Partial<Pick<ValidationMessage, "code" | "severity">>): SQL {
  return sql`
    select message, place from exports
    left join omitted_messages omitted on omitted.account_id = exports.account_id and omitted.export_id = exports.id
      and omitted.plan_hash = exports.plan_hash and exports.plan -> 'omitted_message_count' <> '0',
    jsonb_array_elements((exports.plan -> 'validationMessages') || coalesce(omitted.messages, '[]'))
      with ordinality as listed (message, place)
    where ${isExport(key)} and message @> ${jsonb(like)}`;
}
