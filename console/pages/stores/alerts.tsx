import type { VNode } from "preact";
import { api, type Store } from "../../app/api.ts";
import { useLoad } from "../../app/load.ts";
import { count } from "../../ui/format.ts";

function alertOf({ status, error, lastSyncAt, problems }: Store): string | undefined {
  if (status === "paused") return "is paused, so its orders may be missing or out of date";
  if (error) return "is not syncing, so its orders may be missing or out of date";
  if (!lastSyncAt) return "is still in its first sync";
  return problems.errors > 0 ? `has ${count(problems.errors, "record")} that could not be brought in` : undefined;
}

/** For the list of orders, which looks complete whether it is or not. */
export function StoreAlerts(): VNode {
  const { data } = useLoad(() => api.listStores({}));
  return (
    <>
      {data?.data.filter(alertOf).map((store) => (
        <div key={store.id} class="notice warn">
          <p>
            {store.name} {alertOf(store)}.
          </p>
          <a class="button" href={`#/stores/${store.id}`}>
            See the store
          </a>
        </div>
      ))}
    </>
  );
}
