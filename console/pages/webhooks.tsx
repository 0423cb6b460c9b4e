import type { VNode } from "preact";
import { api, PAGE_SIZE, type WebhookDelivery, type WebhookEndpoint } from "../app/api.ts";
import { useLoad } from "../app/load.ts";
import { Action, Ask, reveal } from "../ui/action.tsx";
import { Badge } from "../ui/badge.tsx";
import { Field } from "../ui/fields.tsx";
import { joined, moment } from "../ui/format.ts";
import { Noted, Screen } from "../ui/layout.tsx";
import { type Column, PagedTable } from "../ui/table.tsx";
import type { Values } from "../ui/values.ts";

async function addEndpoint(values: Values): Promise<void> {
  const { secret } = await api.createWebhook({ url: values.text("url"), description: values.optional("description") });
  reveal("Signing secret", "The receiver checks each delivery with it. It will not be shown again.", secret);
}

const ENDPOINT_COLUMNS: Column<WebhookEndpoint>[] = [
  {
    title: "Endpoint",
    cell: ({ id, url, description }) => (
      <Noted note={description}>
        <a href={`#/webhooks/${id}`}>{url}</a>
      </Noted>
    ),
  },
  { title: "Events", cell: ({ events }) => (events.includes("*") ? "All" : events.join(", ")) },
  {
    title: "Status",
    cell: ({ enabled, disabledReason }) => (
      <Noted note={disabledReason}>
        <Badge value={enabled ? "enabled" : "disabled"} />
      </Noted>
    ),
  },
  {
    title: "Actions",
    kind: "actions",
    cell: ({ id, url, enabled }) => (
      <>
        <Action
          label={enabled ? "Disable" : "Enable"}
          subject={url}
          run={() => api.updateWebhook({ id, enabled: !enabled })}
        />
        <Ask label="Delete" subject={url} danger run={() => api.deleteWebhook({ id })} done="The endpoint is deleted.">
          <p>It gets no more events, and its deliveries are deleted with it.</p>
        </Ask>
      </>
    ),
  },
];

export function Webhooks(): VNode {
  const add = (
    <Ask label="Add endpoint" primary run={addEndpoint}>
      <Field name="url" label="URL" type="url" hint="It will get every event." required wide />
      <Field name="description" label="Description" wide />
    </Ask>
  );
  return (
    <Screen title="Webhooks" lead="Where events are posted. Open an endpoint for its deliveries." actions={add}>
      <PagedTable
        load={(cursor) => api.listWebhooks({ cursor, limit: PAGE_SIZE })}
        columns={ENDPOINT_COLUMNS}
        empty="No endpoints yet."
      />
    </Screen>
  );
}

function outcomeOf({ attempts, failureReason, nextAttemptAt }: WebhookDelivery): string {
  const last = attempts.at(-1);
  const answer = last?.responseStatus ? `Answered ${last.responseStatus}` : last?.error;
  return joined([failureReason ?? answer, last && nextAttemptAt && `next try ${moment(nextAttemptAt)}`]);
}

const DELIVERY_COLUMNS: Column<WebhookDelivery>[] = [
  { title: "Event", cell: ({ eventType, createdAt }) => <Noted note={moment(createdAt)}>{eventType}</Noted> },
  {
    title: "Status",
    cell: (delivery) => (
      <Noted note={outcomeOf(delivery)}>
        <Badge value={delivery.status} />
      </Noted>
    ),
  },
  { title: "Attempts", kind: "number", cell: ({ attempts }) => attempts.length },
  {
    title: "Actions",
    kind: "actions",
    cell: ({ id, endpointId, eventType, status }) =>
      status !== "pending" && (
        <Action
          label="Send again"
          subject={eventType}
          run={() => api.redeliverWebhook({ id: endpointId, deliveryId: id })}
          done="Queued."
        />
      ),
  },
];

/** A retry may be hours away, and is not waited for. */
function isDue({ status, nextAttemptAt }: WebhookDelivery): boolean {
  return status === "pending" && (!nextAttemptAt || Date.parse(nextAttemptAt) < Date.now() + 60_000);
}

export function Deliveries({ id }: { id: string }): VNode {
  const endpoint = useLoad(() => api.getWebhook({ id }));
  const test = <Action label="Send a test" run={() => api.testWebhook({ id })} done="A test event is on its way." />;
  return (
    <Screen title="Deliveries" lead={endpoint.data?.url} back={["webhooks", "Webhooks"]} actions={test}>
      <PagedTable
        load={(cursor) => api.listWebhookDeliveries({ id, cursor, limit: PAGE_SIZE })}
        isBusy={isDue}
        columns={DELIVERY_COLUMNS}
        empty="Nothing has been delivered yet."
      />
    </Screen>
  );
}
