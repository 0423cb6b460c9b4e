import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { api, numberedPage, PAGE_SIZE, type Page, type ShipFinding } from "../app/api.ts";
import { Ask } from "../ui/action.tsx";
import { Badge } from "../ui/badge.tsx";
import { Field, Filter } from "../ui/fields.tsx";
import { joined, money } from "../ui/format.ts";
import { Noted, Screen } from "../ui/layout.tsx";
import { type Column, PagedTable } from "../ui/table.tsx";
import type { Values } from "../ui/values.ts";
import { ConfirmationFields, readConfirmation } from "./claims/confirmation.tsx";
import { Upload } from "./uploads/buttons.tsx";

type Status = ShipFinding["workflowStatus"];
type Step = Exclude<ShipFinding["allowedActions"][number], "credit">;

const STATUSES: Status[] = ["OPEN", "DISPUTED", "SUBMITTED", "CARRIER_REVIEW", "CREDITED", "REJECTED", "DISMISSED"];

const STEPS: Record<Step, [label: string, take: typeof api.disputeShipFinding]> = {
  dispute: ["Dispute", api.disputeShipFinding],
  dismiss: ["Dismiss", api.dismissShipFinding],
  submit: ["Mark submitted", api.submitShipFinding],
  "carrier-review": ["Mark in review", api.carrierReviewShipFinding],
  reject: ["Mark rejected", api.rejectShipFinding],
  reopen: ["Reopen", api.reopenShipFinding],
};

function TakeStep({ step, finding }: { step: Step; finding: ShipFinding }): VNode {
  const [label, take] = STEPS[step];
  const run = (values: Values): Promise<unknown> => take({ findingId: finding.id, reason: values.optional("reason") });
  return (
    <Ask label={label} subject={finding.trackingNumber} run={run} done="Saved.">
      <p>{joined([finding.detail, ...finding.warnings], " ")}</p>
      <Field name="reason" label="Note" wide />
    </Ask>
  );
}

function Credit({ finding }: { finding: ShipFinding }): VNode {
  function run(values: Values): Promise<unknown> {
    const confirmation = readConfirmation(values);
    return api.creditShipFinding({ findingId: finding.id, amount: Number(values.text("amount")), confirmation });
  }
  return (
    <Ask label="Record credit" subject={finding.trackingNumber} run={run} done="The credit is recorded.">
      <Field name="amount" label="Amount credited" type="number" value={finding.amount} required />
      <ConfirmationFields />
    </Ask>
  );
}

const COLUMNS: Column<ShipFinding>[] = [
  {
    title: "Finding",
    cell: ({ headline, carrier, trackingNumber, invoiceNumber }) => (
      <Noted note={joined([carrier, trackingNumber, invoiceNumber], " · ")}>{headline}</Noted>
    ),
  },
  {
    title: "Status",
    cell: ({ workflowStatus, warnings }) => (
      <Noted note={warnings.length > 0 && "Check first"}>
        <Badge value={workflowStatus} />
      </Noted>
    ),
  },
  { title: "Amount", kind: "number", cell: (row) => money(row.creditedAmount ?? row.amount, row.currency) },
  {
    title: "Actions",
    kind: "actions",
    cell: (finding) =>
      finding.allowedActions.map((step) =>
        step === "credit" ? (
          <Credit key={step} finding={finding} />
        ) : (
          <TakeStep key={step} step={step} finding={finding} />
        ),
      ),
  },
];

export function Findings(): VNode {
  const [workflowStatus, setStatus] = useState<Status>();
  async function load(cursor = "0"): Promise<Page<ShipFinding>> {
    const offset = Number(cursor);
    const { items } = await api.listShipFindings({ workflowStatus, offset, limit: PAGE_SIZE });
    return numberedPage(items, offset + PAGE_SIZE);
  }
  const actions = (
    <>
      <Filter choices={STATUSES} value={workflowStatus} onChange={setStatus} />
      <Upload
        label="Upload agreement"
        hint="Your rates and discounts."
        send={(file) => api.enqueueCarrierAgreementUpload({ file })}
      />
      <Upload
        label="Upload invoice"
        hint="A UPS or FedEx billing file, or a plain one."
        send={(file) => api.enqueueShipUpload({ file })}
      />
    </>
  );
  return (
    <Screen title="Parcel findings" lead="Where a carrier billed more than it should." actions={actions}>
      <PagedTable
        key={workflowStatus}
        load={load}
        columns={COLUMNS}
        empty="No findings here. Upload your agreement, then an invoice, to have it audited."
      />
    </Screen>
  );
}
