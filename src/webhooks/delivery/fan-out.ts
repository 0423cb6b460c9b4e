import { type SQL, sql } from "drizzle-orm";
import { byKey } from "../../platform/db/keys.ts";
import { textArray } from "../../platform/db/sql.ts";
import type { EventListener, StoredEvent } from "../../platform/events/event.ts";
import { events } from "../../platform/events/tables.ts";
import { EVERY_EVENT } from "../schemas.ts";
import { sendWebhook } from "./send.ts";
import { hasSlowReceiver, SLOW_LANE } from "./slow-lane.ts";

const RANDOM_HEX = sql.raw("left(md5(gen_random_uuid()::text), 24)");

const ofSubjects = (accountId: string, stored: StoredEvent[]): SQL =>
  byKey(events, accountId, events.subjectId, [...new Set(stored.map((event) => event.subjectId))]);

/**
 * Writes a delivery and its task for each endpoint that wants one of the commit's events. The lock makes it skip an
 * endpoint that is being deleted, which would otherwise fail the foreign key and with it the whole commit.
 */
export const fanOut: EventListener = (accountId, stored) => sql`
  with listening as (
    select id, events from webhook_endpoints where account_id = ${accountId} and disabled_reason is null for key share
  ), added as (
    insert into webhook_deliveries (account_id, id, endpoint_id, event_id, event_type, payload, created_at)
    select e.account_id, 'whd_' || ${RANDOM_HEX}, listening.id, e.id, e.type, e.payload, e.created_at
    from listening join (select * from ${events} where ${ofSubjects(accountId, stored)} offset 0) e
      on listening.events && array[e.type, ${EVERY_EVENT}]
    where e.id = any(${textArray(stored.map((event) => event.id))})
    order by e.seq
    returning account_id, id, round
  )
  insert into outbox (id, account_id, kind, lane, payload)
  select 'task_' || ${RANDOM_HEX}, account_id, ${sendWebhook.kind},
    case when ${hasSlowReceiver(accountId)} then ${SLOW_LANE} else ${sendWebhook.lane} end,
    jsonb_build_object('deliveryId', id, 'round', round)
  from added
  returning id, lane`;
