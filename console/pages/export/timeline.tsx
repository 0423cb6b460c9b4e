import type { VNode } from "preact";
import type { Export } from "../../app/api.ts";
import { count, moment, words } from "../../ui/format.ts";
import { Card } from "../../ui/layout.tsx";
import { plain } from "../../ui/wording.ts";

type Event = Export["events"][number];

const COUNTED = ["export.planned", "artifact.generated"];

/** `run` counts the events of this type that came in a row. */
function describe({ type, payload }: Event, run: number): string {
  if (type === "export.planned") return run > 1 ? `Planned ${run} times` : "Planned";
  if (type === "artifact.generated") return `${count(run, "document")} written`;
  if (type === "export.failed") return `Failed: ${plain(String(payload.reason))}`;
  if (type === "export.amended") return `Amended to revision ${payload.revision}: ${payload.reason}`;
  if (type === "export.resent") return "Mail queued again";
  if (type === "export.executed" && payload.resumed) return "Executed again";
  if (type.endsWith(".undelivered")) return String(payload.reason);
  if (type === "entry.reported") return `Entry reported as ${payload.status}`;
  if (type === "entry.mail_failed") return `The mail to ${payload.recipientEmail} was not sent: ${payload.reason}`;
  if (type === "entry.mail_held") return `The mail to ${payload.recipientEmail} is waiting. ${payload.reason}`;
  if (type === "entry.mail_sent") return `The mail to ${payload.recipientEmail} was sent`;
  if (payload.voided) return `Voided: ${payload.reason}`;
  const [subject = "", verb = type] = type.split(".");
  return verb === "notified" ? `${words(subject)} mailed at ${payload.recipientEmail}` : words(verb);
}

export function Timeline({ current: { events, state } }: { current: Export }): VNode {
  const steps: { last: Event; run: number }[] = [];
  for (const event of events) {
    const earlier = COUNTED.includes(event.type) && steps.at(-1)?.last.type === event.type ? steps.pop() : undefined;
    steps.push({ last: event, run: (earlier?.run ?? 0) + 1 });
  }
  return (
    <Card title="Timeline">
      <ol class="timeline">
        {steps.map(({ last, run }) => (
          <li key={last.id} class={/(failed|undelivered)$/.test(last.type) ? "failed" : undefined}>
            {describe(last, run)}
            <small>{moment(last.created_at)}</small>
          </li>
        ))}
        {state === "EXECUTING" && <li class="coming">Working…</li>}
      </ol>
    </Card>
  );
}
