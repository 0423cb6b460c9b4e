import type { VNode } from "preact";
import { type ApiKey, api, type IssuedApiKey, PAGE_SIZE, type Scope } from "../app/api.ts";
import { storedKey } from "../app/key.ts";
import { useLoad } from "../app/load.ts";
import { Ask, reveal } from "../ui/action.tsx";
import { Badge } from "../ui/badge.tsx";
import { Checkbox, Field, Group, type Option, Select } from "../ui/fields.tsx";
import { count, joined, moment } from "../ui/format.ts";
import { Noted, Screen } from "../ui/layout.tsx";
import { type Column, PagedTable } from "../ui/table.tsx";
import type { Values } from "../ui/values.ts";

const OVERLAP_SECONDS = 24 * 60 * 60;

function show({ apiKey }: IssuedApiKey): void {
  reveal("Your new key", "Store it now. It will not be shown again.", apiKey);
}

/** A key can hand on only the scopes that it has. */
function CreateKey({ scopes }: { scopes: Scope[] }): VNode {
  async function run(values: Values): Promise<void> {
    const key = await api.createKey({
      name: values.text("name"),
      scopes: values.chosen("scopes", scopes),
      warehouseId: values.optional("warehouseId") ?? undefined,
      rateLimitPerMinute: values.number("rateLimitPerMinute") ?? undefined,
    });
    show(key);
  }
  const { data: warehouses } = useLoad(() => api.listWarehouses({ limit: PAGE_SIZE }));
  const places = (warehouses?.data ?? []).map(({ id, name }): Option => [id, name]);
  return (
    <Ask label="Create key" primary run={run}>
      <Field name="name" label="Name" hint="Who or what will use it. This console needs account:read." required wide />
      <Select
        name="warehouseId"
        label="Warehouse"
        hint="Whose exports it may reach."
        options={[["", "The same as this key"], ...places]}
      />
      <Field
        name="rateLimitPerMinute"
        label="Requests a minute"
        hint="Leave it empty for the same as this key."
        type="number"
      />
      <Group title="What it may do">
        {scopes.map((scope) => (
          <Checkbox key={scope} name="scopes" value={scope} label={scope} />
        ))}
      </Group>
    </Ask>
  );
}

function Actions({ id, name, prefix, status, replacedBy }: ApiKey): VNode | null {
  if (status !== "active") return null;
  return (
    <>
      {!replacedBy && (
        <Ask
          label="Rotate"
          subject={name}
          run={() => api.rotateKey({ id, overlapSeconds: OVERLAP_SECONDS }).then(show)}
        >
          <p>You get a new key with the same scopes. This one stops working in 24 hours.</p>
        </Ask>
      )}
      <Ask label="Revoke" subject={name} danger run={() => api.revokeKey({ id })} done="The key is revoked.">
        <p>It stops working at once, and for good.</p>
        {storedKey()?.startsWith(prefix) && <p class="notice warn">You are signed in with this key.</p>}
      </Ask>
    </>
  );
}

function noteOn({ prefix, warehouseId, rateLimitPerMinute: limit }: ApiKey): string {
  return joined([`${prefix}…`, warehouseId && `only ${warehouseId}`, limit ? `${limit} a minute` : null], " · ");
}

const COLUMNS: Column<ApiKey>[] = [
  { title: "Key", cell: (key) => <Noted note={noteOn(key)}>{key.name}</Noted> },
  {
    title: "Status",
    cell: ({ status, expiresAt }) => (
      <Noted note={status === "active" && expiresAt && `Until ${moment(expiresAt)}`}>
        <Badge value={status} />
      </Noted>
    ),
  },
  {
    title: "Scopes",
    cell: ({ scopes }) => (
      <details>
        <summary>{count(scopes.length, "scope")}</summary>
        <small>{scopes.join(", ")}</small>
      </details>
    ),
  },
  { title: "Created", cell: ({ createdAt }) => moment(createdAt) },
  { title: "Actions", kind: "actions", cell: Actions },
];

export function Keys(): VNode {
  const { data: own } = useLoad(() => api.getKeyStatus());
  return (
    <Screen
      title="API keys"
      lead="Give each person and program a key of its own."
      actions={own && <CreateKey scopes={own.scopes} />}
    >
      <PagedTable load={(cursor) => api.listKeys({ cursor, limit: PAGE_SIZE })} columns={COLUMNS} empty="No keys." />
    </Screen>
  );
}
