import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { goTo } from "../../app/address.ts";
import { api, numberedPage, PAGE_SIZE, type Page, type ShipClaimSubmission, type ShipFinding } from "../../app/api.ts";
import { useLoad } from "../../app/load.ts";
import { Ask } from "../../ui/action.tsx";
import { Field, Filter } from "../../ui/fields.tsx";
import { count, day, money, sumOf } from "../../ui/format.ts";
import { Card, Noted, Screen } from "../../ui/layout.tsx";
import { type Column, PagedTable } from "../../ui/table.tsx";
import type { Values } from "../../ui/values.ts";
import { carrierName, STANDINGS, Standing, type Status } from "./standing.tsx";

const FINDINGS_PER_PAGE = 500;
const MAX_FINDINGS_PER_CLAIM = 1000;

type Batch = [ShipFinding, ...ShipFinding[]];

/** The disputed findings that are in no claim, by carrier and currency. Any past one claim's worth come next time. */
async function loadUnclaimed(): Promise<Batch[]> {
  const batches = new Map<string, Batch>();
  for (let offset = 0, room = MAX_FINDINGS_PER_CLAIM; room > 0; offset += FINDINGS_PER_PAGE) {
    const page = await api.listShipFindings({ workflowStatus: "DISPUTED", offset, limit: FINDINGS_PER_PAGE });
    for (const finding of page.items.filter(({ claimEligibility }) => claimEligibility === "ELIGIBLE").slice(0, room)) {
      const key = `${finding.carrier} ${finding.currency}`;
      if (!batches.get(key)?.push(finding)) batches.set(key, [finding]);
      room--;
    }
    if (!page.hasMore) break;
  }
  return [...batches.values()];
}

function NewClaim({ findings }: { findings: Batch }): VNode {
  const [{ carrier, currency }] = findings;
  const total = money(sumOf(findings.map(({ amount }) => amount)), currency);
  async function run(values: Values): Promise<void> {
    const findingIds = findings.map(({ id }) => id);
    const { submission } = await api.createShipClaimSubmission({
      carrier,
      findingIds,
      notes: values.optional("notes"),
    });
    await api
      .generateShipClaimSubmissionPacket({ submissionId: submission.id })
      .finally(() => goTo("claims", submission.id));
  }
  return (
    <div class="heading">
      <Noted note={count(findings.length, "disputed finding")}>
        <strong>{total}</strong> from {carrierName(carrier)}
      </Noted>
      <Ask label="Make a claim" subject={carrierName(carrier)} primary run={run}>
        <p>You get a PDF and a CSV for {total}, to file with the carrier. Clearlane sends nothing.</p>
        <Field name="notes" label="Note" wide />
      </Ask>
    </div>
  );
}

const COLUMNS: Column<ShipClaimSubmission>[] = [
  {
    title: "Claim",
    cell: ({ id, carrier, createdAt, externalReference }) => (
      <Noted note={externalReference}>
        <a href={`#/claims/${id}`}>
          {carrierName(carrier)}, {day(createdAt)}
        </a>
      </Noted>
    ),
  },
  { title: "Status", cell: Standing },
  { title: "Findings", kind: "number", cell: ({ findingIds }) => findingIds.length },
  { title: "Claimed", kind: "number", cell: ({ amount, currency }) => money(amount, currency) },
];

export function Claims(): VNode {
  const [shown, setShown] = useState<string>();
  const status = (Object.keys(STANDINGS) as Status[]).find((each) => STANDINGS[each].label === shown);
  const { data: unclaimed = [] } = useLoad(loadUnclaimed);
  async function load(cursor = "0"): Promise<Page<ShipClaimSubmission>> {
    const offset = Number(cursor);
    const { submissions } = await api.listShipClaimSubmissions({ status, offset, limit: PAGE_SIZE });
    return numberedPage(submissions, offset + PAGE_SIZE);
  }
  const filter = (
    <Filter choices={Object.values(STANDINGS).map(({ label }) => label)} value={shown} onChange={setShown} />
  );
  const none = (
    <>
      No claims yet. Dispute some <a href="#/findings">parcel findings</a>, and then claim them here.
    </>
  );
  return (
    <Screen title="Parcel claims" lead="What you have asked carriers to pay back." actions={filter}>
      {unclaimed.length > 0 && (
        <Card title="Ready to claim">
          {unclaimed.map((findings) => (
            <NewClaim key={findings[0].id} findings={findings} />
          ))}
        </Card>
      )}
      <PagedTable
        key={status}
        load={load}
        columns={COLUMNS}
        empty={status ? "No claim has this status." : unclaimed.length > 0 ? "No claims yet." : none}
      />
    </Screen>
  );
}
