import type { VNode } from "preact";
import { api, type Output, type ShipClaimSubmission, type ShipFinding } from "../../app/api.ts";
import { useLoad } from "../../app/load.ts";
import { Action, Ask } from "../../ui/action.tsx";
import { Badge } from "../../ui/badge.tsx";
import { Field, Group } from "../../ui/fields.tsx";
import { Download } from "../../ui/files.tsx";
import { day, joined, money, sumOf } from "../../ui/format.ts";
import { Card, Facts, Noted, Screen } from "../../ui/layout.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { type Column, Table } from "../../ui/table.tsx";
import type { Values } from "../../ui/values.ts";
import { plain } from "../../ui/wording.ts";
import { ConfirmationFields, readConfirmation } from "./confirmation.tsx";
import { carrierName, STANDINGS, Standing } from "./standing.tsx";

type Case = Output<"getShipClaimSubmission">;

function RecordCredit({ submission, findings }: Case): VNode {
  const open = findings.filter(({ allowedActions }) => allowedActions.includes("credit"));
  async function run(values: Values): Promise<void> {
    const amounts = open.flatMap(({ id }) => (values.number(id) ? [[id, values.number(id)]] : []));
    const { results } = await api.confirmShipClaimSubmissionCredit({
      submissionId: submission.id,
      confirmation: readConfirmation(values),
      amountsByFinding: Object.fromEntries(amounts),
    });
    const refused = results.find(({ findingId, status }) => status === "failed" && values.number(findingId));
    const parcel = findings.find(({ id }) => id === refused?.findingId)?.trackingNumber;
    if (refused) throw new Error(`The credit for ${parcel} was not recorded. ${refused.message}`);
  }
  return (
    <Ask label="Record credit" primary run={run} done="The credit is recorded.">
      <ConfirmationFields />
      <details class="wide">
        <summary>The carrier credited less than was claimed</summary>
        <Group title="The credit for each parcel, or blank for none">
          {open.map(({ id, trackingNumber, headline, amount }) => (
            <Field key={id} name={id} label={trackingNumber} hint={headline} type="number" value={amount} />
          ))}
        </Group>
      </details>
    </Ask>
  );
}

function Steps(props: Case): VNode {
  const { id: submissionId, status, externalReference } = props.submission;
  const reference = (
    <Field name="externalReference" label="Carrier's case number" value={externalReference} required wide />
  );
  const withReference = (step: typeof api.submitShipClaimSubmission) => (values: Values) =>
    step({ submissionId, externalReference: values.text("externalReference") });
  const close = (values: Values): Promise<unknown> =>
    api.closeShipClaimSubmission({ submissionId, reason: values.optional("reason") });
  return (
    <>
      {status !== "CLOSED" && (
        <Ask label="Close the claim" run={close} done="The claim is closed.">
          <p>{STANDINGS.CLOSED.next}</p>
          <Field name="reason" label="Note" wide />
        </Ask>
      )}
      {status === "DRAFT" && (
        <Action
          label="Write the documents"
          primary
          run={() => api.generateShipClaimSubmissionPacket({ submissionId })}
        />
      )}
      {status === "READY" && (
        <Ask label="Mark filed" primary run={withReference(api.submitShipClaimSubmission)} done="Saved.">
          {reference}
        </Ask>
      )}
      {status === "SUBMITTED" && (
        <Ask label="Mark in review" run={withReference(api.acknowledgeShipClaimSubmission)} done="Saved.">
          {reference}
        </Ask>
      )}
      {["SUBMITTED", "ACKNOWLEDGED", "FAILED"].includes(status) && <RecordCredit {...props} />}
    </>
  );
}

function Downloads({ id: submissionId, carrier, createdAt }: ShipClaimSubmission): VNode {
  return (
    <>
      {(["pdf", "csv"] as const).map((format) => (
        <Download
          key={format}
          label={`Download ${format.toUpperCase()}`}
          filename={`claim-${carrier}-${createdAt.slice(0, 10)}.${format}`}
          load={() => api.downloadShipClaimPacket({ submissionId, format })}
        />
      ))}
    </>
  );
}

const COLUMNS: Column<ShipFinding>[] = [
  {
    title: "Finding",
    cell: ({ headline, trackingNumber, invoiceNumber }) => (
      <Noted note={joined([trackingNumber, invoiceNumber], " · ")}>{headline}</Noted>
    ),
  },
  { title: "Status", cell: ({ workflowStatus }) => <Badge value={workflowStatus} /> },
  { title: "Claimed", kind: "number", cell: ({ amount, currency }) => money(amount, currency) },
  {
    title: "Credited",
    kind: "number",
    cell: ({ creditedAmount, currency }) => creditedAmount !== null && money(creditedAmount, currency),
  },
];

const PARTLY_CREDITED = "Part of it is credited. Record the rest when it comes, or close the claim.";

function Claim({ submission, findings }: Case): VNode {
  const { status, amount, currency, externalReference, notes, failureReason, packetUrl } = submission;
  const credited = sumOf(findings.map(({ creditedAmount }) => creditedAmount ?? 0));
  const isPartlyCredited = credited > 0 && (status === "SUBMITTED" || status === "ACKNOWLEDGED");
  return (
    <>
      <p class="standing" role="status">
        <Standing {...submission} /> {isPartlyCredited ? PARTLY_CREDITED : STANDINGS[status].next}{" "}
        {status === "FAILED" && plain(failureReason ?? "")}
      </p>
      <Facts
        figures
        of={{
          Claimed: money(amount, currency),
          Credited: money(credited, currency),
          ...(externalReference && { "Carrier's case": externalReference }),
        }}
      />
      <Card title="Findings" lead={notes} actions={packetUrl && <Downloads {...submission} />}>
        <Table rows={findings} columns={COLUMNS} empty="None." />
      </Card>
    </>
  );
}

export function ClaimDetail({ id }: { id: string }): VNode {
  const state = useLoad(() => api.getShipClaimSubmission({ submissionId: id }));
  const claim = state.data?.submission;
  return (
    <Screen
      title={claim ? `${carrierName(claim.carrier)} claim of ${day(claim.createdAt)}` : "Claim"}
      back={["claims", "Parcel claims"]}
      actions={state.data && <Steps {...state.data} />}
    >
      <Loaded state={state}>{(loaded) => <Claim {...loaded} />}</Loaded>
    </Screen>
  );
}
