import type { VNode } from "preact";
import { api, type Export } from "../../app/api.ts";
import { useLoad } from "../../app/load.ts";
import { Badge } from "../../ui/badge.tsx";
import { count, moment, money } from "../../ui/format.ts";
import { Card, Facts, Screen } from "../../ui/layout.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { plain } from "../../ui/wording.ts";
import { DutyByOrder } from "../entry/duty.tsx";
import { EntryCard } from "../entry/entry.tsx";
import { ExportActions } from "./actions.tsx";
import { TruckCard } from "./crossing.tsx";
import { Documents, Drafts } from "./documents.tsx";
import { Duty, DutyTotal } from "./duty.tsx";
import { Readiness } from "./readiness.tsx";
import { Revisions } from "./revisions.tsx";
import { Timeline } from "./timeline.tsx";

const ADVICE: Record<string, string> = {
  BLOCKED: "Fix the errors below before it can be sent.",
  REVIEW_REQUIRED: "It can be sent, but look at the warnings first.",
  READY: "Nothing stands in the way. Execute it to send the documents to the broker.",
  EXECUTING: "The documents are being written and sent.",
  COMPLETED: "The documents were mailed to the broker.",
  CANCELLED: "Its orders are free for another export.",
};

const REFUSED = "It could not be executed, for the reason below. Choose Plan again.";

function adviceFor({ state, readinessState, failureReason, refusal, voided, revision }: Export): string | undefined {
  if (voided) return `Reason: ${voided.reason}`;
  if (failureReason) return plain(refusal ? refusal.message : failureReason);
  if (state === "COMPLETED" && revision > 1) return `Revision ${revision} was mailed to the broker.`;
  return refusal ? REFUSED : ADVICE[state === "BATCHED" ? readinessState : state];
}

function Standing({ current }: { current: Export }): VNode {
  const { state, readinessState, voided, brokerSubmission } = current;
  return (
    <>
      <p class="standing" role="status">
        <Badge value={state === "BATCHED" ? readinessState : state} label={voided ? "Void" : undefined} />{" "}
        {adviceFor(current)}
      </p>
      {voided && brokerSubmission?.status === "failed" && (
        <p class="notice bad">The broker has not been told that this export is void. Choose Send again, or call.</p>
      )}
    </>
  );
}

function Summary({ current }: { current: Export }): VNode {
  const { totals, duty_estimate, estimated_import_savings_usd } = current.export.plan;
  const figures = {
    Orders: totals.order_count.toLocaleString("en-US"),
    "Declared value": money(totals.total_value_usd),
    "Estimated duty and fees": <DutyTotal estimate={duty_estimate} />,
    "Estimated savings": money(estimated_import_savings_usd),
  };
  return <Facts figures of={figures} />;
}

function Discrepancies({ changes }: { changes: Export["discrepancies"] }): VNode {
  return (
    <Card
      title="Changed since it was declared"
      lead="The broker's documents do not show these changes. Amend the export to send them."
    >
      <ul class="plain-list">
        {changes.map(({ orderId, productId, message }) => (
          <li key={orderId ?? productId}>{orderId ? <a href={`#/orders/${orderId}`}>{message}</a> : message}</li>
        ))}
      </ul>
    </Card>
  );
}

function Inspection({ current }: { current: Export }): VNode {
  const { state, customsPackage, batch } = current;
  const { totals, duty_estimate } = current.export.plan;
  const hasGone = state === "COMPLETED" || current.entry !== null;
  const isPaid = current.entry?.history.some(({ dutyUsd, feesUsd }) => (dutyUsd ?? feesUsd) !== null);
  return (
    <>
      <Standing current={current} />
      <Summary current={current} />
      {current.discrepancies.length > 0 && <Discrepancies changes={current.discrepancies} />}
      {hasGone && <EntryCard current={current} />}
      {hasGone && isPaid && <DutyByOrder current={current} />}
      <div class="columns">
        <div class="stack">
          {customsPackage && <Documents packageId={customsPackage.id} artifacts={current.artifacts} />}
          {customsPackage && <Revisions current={current} />}
          <Readiness current={current} />
          <Drafts current={current} />
        </div>
        <div class="stack">
          {state !== "BATCHED" && <Timeline current={current} />}
          <TruckCard current={current} />
          {duty_estimate && <Duty estimate={duty_estimate} />}
        </div>
      </div>
      {hasGone && !isPaid && duty_estimate && <DutyByOrder current={current} />}
      <small>
        {batch.id} · {count(totals.line_count, "line")} · planned {moment(batch.created_at)}
      </small>
    </>
  );
}

/** A notice to the warehouse, or of a void, goes out after the export has reached its state. */
function isUnderWay({ state, notifications }: Export): boolean {
  return state === "EXECUTING" || (state !== "FAILED" && notifications.some(({ status }) => status === "queued"));
}

export function ExportDetail({ id }: { id: string }): VNode {
  const inspection = useLoad(() => api.inspectExport({ id }), { pollWhile: isUnderWay });
  const number = inspection.data?.customsPackage?.packageNumber;
  return (
    <Screen
      title={number ? `Export ${number}` : "Export plan"}
      back={["exports", "Exports"]}
      actions={inspection.data && <ExportActions current={inspection.data} />}
    >
      <Loaded state={inspection}>{(current) => <Inspection current={current} />}</Loaded>
    </Screen>
  );
}
