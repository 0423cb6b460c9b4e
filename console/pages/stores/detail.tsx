import type { VNode } from "preact";
import { goTo } from "../../app/address.ts";
import { api, PAGE_SIZE, type Store, type StoreProblem } from "../../app/api.ts";
import { useLoad } from "../../app/load.ts";
import { Action, Ask } from "../../ui/action.tsx";
import { Checkbox } from "../../ui/fields.tsx";
import { Card, Facts, Noted, Screen } from "../../ui/layout.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { type Column, PagedTable } from "../../ui/table.tsx";
import type { Values } from "../../ui/values.ts";
import { plain } from "../../ui/wording.ts";
import { isRunning } from "../uploads/list.tsx";
import { OrdersSince, ReplaceCredentials } from "./connect.tsx";
import { lastSyncOf, Standing } from "./list.tsx";
import { SetRate } from "./rate.tsx";

const problemColumns = (id: string): Column<StoreProblem>[] => [
  { title: "Record", cell: ({ key, kind }) => <Noted note={kind === "order" ? "Order" : "Product"}>{key}</Noted> },
  { title: "Problem", cell: ({ message }) => plain(message) },
  { title: "Actions", kind: "actions", cell: (problem) => <SetRate id={id} problem={problem} /> },
];

const PROBLEM_CARDS = {
  error: {
    title: "Not brought in",
    lead: "Mend each here or in Shopify, and sync again. An order that came in earlier keeps its old contents.",
  },
  warning: { title: "Worth a look", lead: "These were brought in." },
};

function Problems({ id, severity }: { id: string; severity: StoreProblem["severity"] }): VNode {
  const load = (cursor: string | undefined) => api.listStoreProblems({ id, severity, cursor, limit: PAGE_SIZE });
  return (
    <Card {...PROBLEM_CARDS[severity]}>
      <PagedTable load={load} columns={problemColumns(id)} empty="None." />
    </Card>
  );
}

function WriteCodes({ store: { id, canWriteCodes } }: { store: Store }): VNode {
  async function write(values: Values): Promise<void> {
    goTo("uploads", (await api.writeStoreCodes({ id, dryRun: values.checked("dryRun") })).jobId);
  }
  return (
    <Ask label="Write codes to Shopify" submit="Write" run={write}>
      <p>
        The tariff codes and origins that you have approved or entered here replace Shopify's, wherever they differ.
      </p>
      {!canWriteCodes && (
        <p class="notice warn">The app needs the scope write_inventory for this, and lacked it at the last sync.</p>
      )}
      <Checkbox name="dryRun" label="Only show what would change" />
    </Ask>
  );
}

function Connection({ store }: { store: Store }): VNode {
  const { id, status, simulated, webhooks, ordersSince, lastJob } = store;
  const disconnect = (): Promise<void> => api.disconnectStore({ id }).then(() => goTo("stores"));
  const arrival = webhooks ? "At once" : "Within a few minutes";
  const facts = {
    Address: store.shop,
    "Changes arrive": status === "active" && !simulated ? arrival : "Only when you sync",
    "Orders placed since": ordersSince ?? "All that Shopify shows",
    Report: lastJob && <a href={`#/uploads/${lastJob.id}`}>The last sync that you started</a>,
  };
  return (
    <Card title="Connection">
      <Facts of={status === "paused" ? { ...facts, "Changes arrive": "When you resume" } : facts} />
      <div class="actions">
        <WriteCodes store={store} />
        <Ask
          label="Change the first day"
          submit="Save"
          run={(values) => api.updateStore({ id, ordersSince: values.optional("ordersSince") })}
        >
          <OrdersSince value={ordersSince} />
          <p>Orders that are here already stay.</p>
        </Ask>
        {status !== "unauthorized" && <ReplaceCredentials store={store} />}
        {status === "active" && <Action label="Pause" run={() => api.updateStore({ id, status: "paused" })} />}
        <Ask label="Disconnect" danger run={disconnect} done="The store is disconnected.">
          <p>Its credentials are erased. Its products and orders stay, but no longer follow the store.</p>
        </Ask>
      </div>
    </Card>
  );
}

function Report({ store }: { store: Store }): VNode {
  const { id, syncing, error, notices, lastJob, problems } = store;
  return (
    <>
      <p class="standing" role="status">
        <Standing store={store} /> Last sync: {lastSyncOf(store)}
      </p>
      {lastJob && isRunning(lastJob) && <progress aria-label="Progress" max={100} value={lastJob.progress} />}
      {error && !syncing && (
        <p class="notice bad" role="alert">
          {plain(error)}
        </p>
      )}
      {notices.map(({ code, message }) => (
        <p key={code} class={code === "SIMULATED" ? "notice" : "notice warn"}>
          {plain(message)}
        </p>
      ))}
      {problems.errors > 0 && <Problems key={`errors ${syncing}`} id={id} severity="error" />}
      {problems.warnings > 0 && <Problems key={`warnings ${syncing}`} id={id} severity="warning" />}
      <Connection store={store} />
    </>
  );
}

function Actions({ store }: { store: Store }): VNode {
  const { id, status } = store;
  if (status === "paused")
    return <Action label="Resume" primary run={() => api.updateStore({ id, status: "active" })} />;
  return (
    <>
      <Action label="Sync now" run={() => api.syncStore({ id })} />
      {status === "unauthorized" ? (
        <ReplaceCredentials store={store} />
      ) : (
        <a class="button primary" href="#/orders">
          See the orders
        </a>
      )}
    </>
  );
}

export function StoreDetail({ id }: { id: string }): VNode {
  const state = useLoad(() => api.getStore({ id }), { subject: id, pollWhile: ({ syncing }) => syncing });
  return (
    <Screen
      title={state.data?.name ?? "Store"}
      back={["stores", "Stores"]}
      actions={state.data && <Actions store={state.data} />}
    >
      <Loaded state={state}>{(store) => <Report store={store} />}</Loaded>
    </Screen>
  );
}
