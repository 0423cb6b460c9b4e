import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { useAccount } from "../../app/account.ts";
import { goTo } from "../../app/address.ts";
import { api, type Output } from "../../app/api.ts";
import { useLoad } from "../../app/load.ts";
import { Action, Button } from "../../ui/action.tsx";
import { Download } from "../../ui/files.tsx";
import { count } from "../../ui/format.ts";
import { Screen } from "../../ui/layout.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { useSettled } from "../../ui/settled.ts";
import { Pager } from "../../ui/table.tsx";
import { kindOf } from "../export/kinds.ts";
import { PlanButton } from "../export/new-plan.tsx";
import { UploadProducts } from "../uploads/buttons.tsx";
import { ARTICLES_PER_PAGE, type Query } from "./articles.ts";
import { KeyHelp } from "./keys.tsx";
import { Sheet } from "./sheet.tsx";

type Counts = Output<"listArticles">["counts"];
type View = keyof Counts;

const VIEWS: Record<View, string> = {
  any: "To do",
  hsCode: "No code",
  countryOfOrigin: "No origin",
  manufacturer: "No maker",
  customsDescription: "No description",
  weightKg: "No weight",
  all: "All",
};

function Views({ counts, view, onChange }: { counts?: Counts; view: View; onChange(view: View): void }): VNode {
  const shown = (Object.keys(VIEWS) as View[]).filter((each) => ["any", "all", view].includes(each) || counts?.[each]);
  return (
    <fieldset class="views" aria-label="Show">
      {shown.map((each) => (
        <button key={each} type="button" aria-pressed={each === view} onClick={() => onChange(each)}>
          {VIEWS[each]} <span>{counts?.[each]?.toLocaleString("en-US")}</span>
        </button>
      ))}
    </fieldset>
  );
}

function PlanOrders({ primary }: { primary: boolean }): VNode | null {
  const { data } = useLoad(() => api.listOrders({ exported: "false", limit: 1, withTotal: "true" }));
  return data?.total ? <PlanButton orders={data.total} primary={primary} /> : null;
}

function FromExport({ exportId, code }: { exportId: string; code?: string }): VNode {
  const accountId = useAccount().id;
  async function run(): Promise<void> {
    await api.planExport({ accountId, batchId: exportId, view: "summary" });
    goTo("exports", exportId);
  }
  return (
    <div class="notice busy">
      <p>
        These are the plan's articles under <strong>{code ? kindOf(code).title : "any message"}</strong>.{" "}
        <a href="#/workbench">Show all articles</a>
      </p>
      <Action label="Plan again and go back" primary run={run} />
    </div>
  );
}

function emptyText(view: View, { all }: Counts, { q, exportId }: Query): string {
  if (!all) return q || exportId ? "No article matches." : "No products yet. Upload your store's export of them.";
  if (view !== "any") return "No article lacks this.";
  return `${all === 1 ? "The article has its" : `All ${count(all, "article")} have their`} code, origin and maker.`;
}

/** `id` comes from a plan's readiness, as `<export>~<code>`. */
export function Workbench({ id }: { id?: string }): VNode {
  const [exportId, code] = id?.split("~") ?? [];
  const [view, setView] = useState<View>(exportId ? "all" : "any");
  const [typed, setTyped] = useState("");
  const q = useSettled(typed.trim()) || undefined;
  const query: Query = { q, exportId, code, missing: view === "all" ? undefined : view };
  const filter = JSON.stringify(query);
  const [paging, setPaging] = useState({ filter, cursors: [] as string[] });
  const cursors = paging.filter === filter ? paging.cursors : [];
  const subject = `${filter} ${cursors.at(-1)}`;
  const page = useLoad(() => api.listArticles({ ...query, cursor: cursors.at(-1), limit: ARTICLES_PER_PAGE }), {
    subject,
  });
  // The counts stay while another view loads, so that its buttons do not jump.
  const lastCounts = useRef<Counts | undefined>(undefined);
  lastCounts.current = page.data?.counts ?? lastCounts.current;
  const counts = lastCounts.current;

  function turnTo(next: string[]): void {
    setPaging({ filter, cursors: next });
    scrollTo(0, 0);
  }

  const actions = (
    <>
      <Download label="Download CSV" filename="products.csv" load={() => api.downloadProducts()} />
      <UploadProducts />
      {!exportId && <PlanOrders primary={counts?.any === 0 && !q} />}
    </>
  );
  return (
    <Screen title="Workbench" lead="Each article needs a code, an origin and a maker." actions={actions}>
      {exportId && <FromExport exportId={exportId} code={code} />}
      <div class="toolbar">
        <Views counts={counts} view={view} onChange={setView} />
        <input
          type="search"
          aria-label="Search articles"
          placeholder="Name, SKU or category"
          maxLength={100}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      </div>
      <Loaded state={page}>
        {({ data, counts: found }) =>
          data.length > 0 ? (
            <Sheet key={subject} loaded={data} total={found[view] ?? 0} query={query} />
          ) : (
            <div class="articles empty">
              <p role="status">{cursors.length > 0 ? "There are no more." : emptyText(view, found, query)}</p>
              {!!found.all && view === "any" && (
                <small>Goods made in North America may pay less with a USMCA claim, which you set here too.</small>
              )}
              {!!found.all && view !== "all" && <Button label="Show them all" onClick={() => setView("all")} />}
            </div>
          )
        }
      </Loaded>
      <Pager cursors={cursors} next={page.data?.nextCursor} onTurn={turnTo} />
      <KeyHelp />
    </Screen>
  );
}
