import type { VNode } from "preact";
import { api, type Entry, type EntryStatus, type Export } from "../../app/api.ts";
import { Ask } from "../../ui/action.tsx";
import { Badge } from "../../ui/badge.tsx";
import { Field, optionsOf, Select } from "../../ui/fields.tsx";
import { joined, moment, money } from "../../ui/format.ts";
import { Card } from "../../ui/layout.tsx";
import type { Values } from "../../ui/values.ts";

const MEANINGS: Record<EntryStatus, string> = {
  received: "The broker has the documents.",
  queried: "The broker has asked a question, and may be waiting for your answer.",
  filed: "The broker has filed the entry with US customs.",
  held: "The goods are held at the border. Ask the broker what is needed.",
  released: "US customs has released the goods.",
  refused: "The goods were refused. Ask the broker and the carrier what happens to them.",
  liquidated: "US customs has made the duty final.",
};

const STATUSES = Object.keys(MEANINGS) as EntryStatus[];

function RecordReport({ current: { exportId, entry } }: { current: Export }): VNode {
  const run = (values: Values): Promise<unknown> =>
    api.reportEntry({
      id: exportId,
      status: values.text("status") as EntryStatus,
      entryNumber: values.optional("entryNumber"),
      note: values.optional("note"),
      dutyUsd: values.number("dutyUsd"),
      feesUsd: values.number("feesUsd"),
    });
  return (
    <Ask label="Record a report" title="Record what the broker told you" submit="Record" run={run} done="Recorded.">
      <Select name="status" label="Status" options={optionsOf(STATUSES)} value={entry?.status ?? "filed"} required />
      <Field name="entryNumber" label="Entry number" value={entry?.entryNumber} hint="Such as B76-0324527-8." />
      <Field name="dutyUsd" label="Duty, USD" type="number" />
      <Field name="feesUsd" label="Fees, USD" type="number" />
      <Field name="note" label="Note" hint="The broker does not see it." wide />
    </Ask>
  );
}

function Report({ report }: { report: Entry["history"][number] }): VNode {
  const { status, note, source, dutyUsd, feesUsd, reportedAt } = report;
  return (
    <li>
      <div>
        <Badge value={status} />{" "}
        {joined([dutyUsd !== null && `Duty ${money(dutyUsd)}`, feesUsd !== null && `fees ${money(feesUsd)}`])}
      </div>
      {note && <p class="quoted">{note}</p>}
      <small>
        {moment(reportedAt)}, {source === "broker" ? "from the broker" : "recorded in this account"}
      </small>
    </li>
  );
}

export function EntryCard({ current }: { current: Export }): VNode {
  const { entry, state } = current;
  const lead = entry
    ? joined([MEANINGS[entry.status], entry.entryNumber && `The entry number is ${entry.entryNumber}.`], " ")
    : "The broker has reported nothing yet. Their mail links to a page where they can.";
  return (
    <Card title="At the border" lead={lead} actions={state !== "CANCELLED" && <RecordReport current={current} />}>
      {entry && (
        <ul class="documents">
          {[...entry.history.entries()].reverse().map(([at, report]) => (
            <Report key={at} report={report} />
          ))}
        </ul>
      )}
    </Card>
  );
}
