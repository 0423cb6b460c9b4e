import type { VNode } from "preact";
import { type ApiKey, api, PAGE_SIZE, type Warehouse } from "../../app/api.ts";
import { storedKey } from "../../app/key.ts";
import { useLoad } from "../../app/load.ts";
import { Ask } from "../../ui/action.tsx";
import { Badge } from "../../ui/badge.tsx";
import { joined, moment } from "../../ui/format.ts";
import { Noted, Screen } from "../../ui/layout.tsx";
import { type Column, PagedTable } from "../../ui/table.tsx";
import { ABILITIES, presetOf } from "./access.ts";
import { CreateKey, showKey } from "./create.tsx";

const OVERLAP_SECONDS = 24 * 60 * 60;

function Actions({ id, name, prefix, status, replacedBy }: ApiKey): VNode | null {
  if (status !== "active") return null;
  return (
    <>
      {!replacedBy && (
        <Ask
          label="Rotate"
          subject={name}
          run={() => api.rotateKey({ id, overlapSeconds: OVERLAP_SECONDS }).then(showKey)}
        >
          <p>You get a new key with the same access. This one stops working in 24 hours.</p>
        </Ask>
      )}
      <Ask label="Revoke" subject={name} danger run={() => api.revokeKey({ id })} done="The key is revoked.">
        <p>It stops working at once, and for good.</p>
        {storedKey()?.startsWith(prefix) && <p class="notice warn">You are signed in with this key.</p>}
      </Ask>
    </>
  );
}

function noteOn({ prefix, warehouseId, rateLimitPerMinute: limit }: ApiKey, warehouses: Warehouse[]): string {
  const place = warehouses.find(({ id }) => id === warehouseId)?.name ?? "one warehouse";
  return joined([`${prefix}…`, warehouseId && `only ${place}`, limit ? `${limit} a minute` : null], " · ");
}

const DETAILS: Column<ApiKey>[] = [
  {
    title: "Status",
    cell: ({ status, expiresAt }) => (
      <Noted note={status === "active" && expiresAt && `Until ${moment(expiresAt)}`}>
        <Badge value={status} />
      </Noted>
    ),
  },
  {
    title: "Access",
    cell: ({ scopes }) => (
      <details>
        <summary>{presetOf(scopes)?.name ?? "Custom"}</summary>
        <small>{scopes.map((scope) => ABILITIES[scope]).join(" · ")}</small>
      </details>
    ),
  },
  { title: "Created", cell: ({ createdAt }) => moment(createdAt) },
  { title: "Actions", kind: "actions", cell: Actions },
];

export function Keys(): VNode {
  const { data: warehouses = [] } = useLoad(async () => (await api.listWarehouses({ limit: 1000 })).data);
  const name: Column<ApiKey> = {
    title: "Key",
    cell: (key) => <Noted note={noteOn(key, warehouses)}>{key.name}</Noted>,
  };
  return (
    <Screen
      title="API keys"
      lead="Give each program a key of its own. People sign in as members."
      actions={<CreateKey />}
    >
      <PagedTable
        load={(cursor) => api.listKeys({ cursor, limit: PAGE_SIZE })}
        columns={[name, ...DETAILS]}
        empty="No keys yet. Create one to connect a store, a warehouse system or an agent."
      />
    </Screen>
  );
}
