import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { api, PAGE_SIZE, type Page, type ScreeningResult } from "../../app/api.ts";
import { refresh, useLoad } from "../../app/load.ts";
import { Action } from "../../ui/action.tsx";
import { Badge } from "../../ui/badge.tsx";
import { Filter } from "../../ui/fields.tsx";
import { Download } from "../../ui/files.tsx";
import { count, joined, words } from "../../ui/format.ts";
import { Facts, Noted, Screen } from "../../ui/layout.tsx";
import { type Column, PagedTable } from "../../ui/table.tsx";
import { plain } from "../../ui/wording.ts";
import { isRunning } from "../uploads/list.tsx";
import { Decisions } from "./decisions.tsx";

type Authority = ScreeningResult["screeningAuthority"];
type Outcome = ScreeningResult["outcome"];

const TONES: Record<Outcome, string> = { AT_RISK: "high", NEEDS_REVIEW: "warning", CLEARED: "cleared" };
const DECIDED = {
  OPEN: "",
  ACCEPTED: "You said it applies",
  DISMISSED: "You said it does not apply",
  OVERRIDDEN: "Overridden",
};

const COLUMNS: Column<ScreeningResult>[] = [
  {
    title: "Product",
    cell: ({ productName, sku, currentHs, countryOfOrigin }) => (
      <Noted note={joined([sku, currentHs, countryOfOrigin], " · ")}>{productName}</Noted>
    ),
  },
  {
    title: "Result",
    cell: ({ outcome, workflowStatus, isStale }) => (
      <Noted note={joined([DECIDED[workflowStatus], isStale && "Out of date"], ". ")}>
        {workflowStatus === "DISMISSED" ? (
          <Badge value="dismissed" />
        ) : (
          <Badge value={TONES[outcome]} label={words(outcome)} />
        )}
      </Noted>
    ),
  },
  { title: "Why", cell: ({ evidence }) => <small>{plain(evidence.explanation)}</small> },
  { title: "Actions", kind: "actions", cell: (result) => <Decisions {...result} /> },
];

/** Gives the button that screens the catalog, and what to say while it runs or if it failed. */
function useScreening(screeningAuthority: Authority): [button: VNode, notice: VNode | false] {
  const [id, setId] = useState<string>();
  const { data: job } = useLoad(async () => (id ? api.getJobById({ id }) : null), {
    subject: id,
    pollWhile: (current) => !!current && isRunning(current),
  });
  const status = job?.status;
  useEffect(() => {
    if (status === "COMPLETED") refresh();
  }, [status]);
  const start = async (): Promise<void> =>
    setId((await api.enqueueSimaBatch({ skus: null, screeningAuthority })).jobId);
  const notice =
    !!job &&
    (isRunning(job) ? (
      <progress aria-label="Screening" max={100} value={job.progress} />
    ) : (
      !!job.error && <p class="notice bad">{plain(job.error)}</p>
    ));
  return [<Action key="screen" label="Screen all products" primary run={start} />, notice];
}

function Results({ screeningAuthority }: { screeningAuthority: Authority }): VNode {
  const [chosen, setChosen] = useState<Outcome | "all">();
  const { data: summary } = useLoad(() => api.getSimaSummary({ screeningAuthority }));
  const screened = summary?.totalSkus ?? 0;
  // The few at risk would be lost among the many that are clear.
  const shown = chosen ?? (summary?.atRisk ? "AT_RISK" : "all");
  const outcome = shown === "all" ? undefined : shown;
  async function load(cursor?: string): Promise<Page<ScreeningResult>> {
    const page = await api.listSimaResults({ screeningAuthority, outcome, cursor, limit: PAGE_SIZE });
    return { data: page.outcomes, nextCursor: page.cursor };
  }
  return (
    <>
      {summary && screened > 0 && (
        <>
          <Facts
            figures
            of={{
              "At risk": summary.atRisk.toLocaleString("en-US"),
              "Needs review": summary.needsReview.toLocaleString("en-US"),
              Cleared: summary.cleared.toLocaleString("en-US"),
            }}
          />
          {summary.stale > 0 && (
            <p class="notice warn">Screen again to renew {count(summary.stale, "result")}, now out of date.</p>
          )}
          <div class="toolbar">
            <Filter
              choices={Object.keys(TONES) as Outcome[]}
              value={outcome}
              onChange={(to) => setChosen(to ?? "all")}
            />
            <Download
              label="Download CSV"
              filename="anti-dumping.csv"
              load={() => api.exportSimaReport({ format: "csv", screeningAuthority })}
            />
          </div>
        </>
      )}
      <PagedTable
        key={outcome}
        load={load}
        columns={COLUMNS}
        empty={screened > 0 ? "No product has this result." : "No product has been screened against this list yet."}
      />
    </>
  );
}

export function AntiDumping(): VNode {
  const [authority, setAuthority] = useState<Authority>("US");
  const [button, notice] = useScreening(authority);
  const actions = (
    <>
      <label class="filter">
        Imports into
        <select onChange={(event) => setAuthority(event.currentTarget.value === "CA" ? "CA" : "US")}>
          <option value="US">the US</option>
          <option value="CA">Canada</option>
        </select>
      </label>
      {button}
    </>
  );
  return (
    <Screen
      title="Anti-dumping"
      lead="Products whose code and origin match an anti-dumping or countervailing order. The order's own wording decides."
      actions={actions}
    >
      {notice}
      <Results key={authority} screeningAuthority={authority} />
    </Screen>
  );
}
