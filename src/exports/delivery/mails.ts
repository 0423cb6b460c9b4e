import { and, eq, getTableColumns, type SQL, sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import type { Database, Statement } from "../../platform/db/client.ts";
import { mustChange } from "../../platform/db/sql.ts";
import { newId } from "../../platform/ids.ts";
import { type ExportKey, ofExport } from "../queries.ts";
import { type NotificationRow, notifications, pastNotifications } from "../tables.ts";

/** One try at one mail. */
export type MailRef = Pick<NotificationRow, "id" | "round" | "audience">;

export type NewMail = Pick<NotificationRow, "audience" | "recipient" | "subject">;

/** As the `broker_standing` SQL function gives it. */
export interface BrokerStanding {
  heldRevision: number | null;
  currentAddress: string;
  mail: MailRef & Pick<NotificationRow, "recipient" | "status"> & { unconfirmedSince: string | null };
}

/** For a query on `exports`. Null before execute. */
export const brokerStanding: SQL<BrokerStanding | null> = sql`broker_standing(exports)`;

/** The provider's idempotency key, and how a task names the mail that it is to send. */
export function mailKey({ id, round }: Pick<MailRef, "id" | "round">): string {
  return `${id}-${round}`;
}

/** It aborts its batch if another mail has taken this one's place. */
export function updateMail(
  db: Database,
  key: ExportKey,
  { id, round }: MailRef,
  fields: PgUpdateSetSource<typeof notifications>,
  table: typeof notifications | typeof pastNotifications = notifications,
): Statement {
  const isMail = and(ofExport(table, key), eq(table.id, id), eq(table.round, round));
  return mustChange(db, "mail replaced", db.update(table).set(fields).where(isMail));
}

export function mailRows(
  key: ExportKey,
  mails: NewMail[],
  fields: Partial<Pick<NotificationRow, "revision" | "kind" | "createdAt">>,
) {
  const queued = { accountId: key.accountId, exportId: key.id, round: 1, status: "queued" as const, ...fields };
  return mails.map((mail) => ({ ...queued, ...mail, id: newId("notif") }));
}

const COLUMNS = Object.keys(getTableColumns(notifications)).map(toSnakeCase);

/** Copies mails to the past. A doubt stays with its mail, unless the user has found that the mail did not arrive. */
function keepMails(db: Database, where: SQL | undefined, neverArrived: boolean): Statement {
  const replaced: Record<string, string> = {
    status: "case when status = 'queued' then 'cancelled' else status end",
    ...(neverArrived && { unconfirmed_since: "case when audience <> 'broker' then unconfirmed_since end" }),
  };
  const values = COLUMNS.map((column) => replaced[column] ?? column);
  return db.execute(sql`
    insert into past_notifications (${sql.raw(COLUMNS.join())})
    select ${sql.raw(values.join())} from notifications where ${where}`);
}

/** Puts new mails in the place of an export's latest. One that still waits is not sent. */
export function replaceMails(
  db: Database,
  key: ExportKey,
  rows: ReturnType<typeof mailRows>,
  { neverArrived = false } = {},
): Statement[] {
  const latest = ofExport(notifications, key);
  return [
    keepMails(db, latest, neverArrived),
    db.delete(notifications).where(latest),
    db.insert(notifications).values(rows),
  ];
}

/** Queues the same mail under the same idempotency key, so that it goes out at most once. */
export function repeatMail(db: Database, key: ExportKey, mail: MailRef): Statement {
  return updateMail(db, key, mail, { status: "queued", errorMessage: null });
}

/** Queues a mail anew, under a new idempotency key. */
export function nextRound(
  db: Database,
  key: ExportKey,
  mail: MailRef,
  recipient: string,
  { neverArrived = false } = {},
): Statement[] {
  return [
    keepMails(db, and(ofExport(notifications, key), eq(notifications.id, mail.id)), neverArrived),
    updateMail(db, key, mail, {
      recipient,
      round: mail.round + 1,
      status: "queued",
      createdAt: sql`now()`,
      unconfirmedSince: null,
      linksExpireAt: null,
      sentAt: null,
      errorMessage: null,
      letter: null,
      providerId: null,
      delivery: null,
      deliveryDetail: null,
    }),
  ];
}

/** Every mail of an export, past and latest, in two reads. `inOrder` joins them. */
export function mailQueries(db: Database, key: ExportKey) {
  return [
    db.select().from(pastNotifications).where(ofExport(pastNotifications, key)),
    db.select().from(notifications).where(ofExport(notifications, key)),
  ] as const;
}

export function inOrder(mails: NotificationRow[][]): NotificationRow[] {
  const rank = ({ kind, audience }: NotificationRow): number =>
    (kind === "void" ? 2 : 0) + (audience === "warehouse" ? 1 : 0);
  return mails.flat().sort((a, b) => a.revision - b.revision || rank(a) - rank(b) || a.round - b.round);
}

/** Why a mail that the provider accepted did not arrive. */
export function undeliveredText(mail: Pick<NotificationRow, "recipient" | "delivery" | "deliveryDetail">): string {
  const { recipient, delivery, deliveryDetail } = mail;
  const cause =
    delivery === "bounced"
      ? `The mail to ${recipient} bounced`
      : delivery === "suppressed"
        ? `The mail provider did not send the mail, because ${recipient} is on its suppression list`
        : `The mail provider could not send the mail to ${recipient}`;
  return `${cause}${deliveryDetail ? ` (${deliveryDetail})` : ""}. Check the address.`;
}
