import type { VNode } from "preact";
import { useAccount } from "../app/account.ts";
import { type AccountSummary, api, PAGE_SIZE } from "../app/api.ts";
import { Action, Ask, reveal } from "../ui/action.tsx";
import { closeDialog, showDialog } from "../ui/dialog.tsx";
import { Checkbox, Field } from "../ui/fields.tsx";
import { moment } from "../ui/format.ts";
import { Noted, Screen } from "../ui/layout.tsx";
import { type Column, PagedTable } from "../ui/table.tsx";
import type { Values } from "../ui/values.ts";

const SAMPLES = "Add a sample warehouse, broker, products and orders";

async function create(values: Values): Promise<void> {
  const { apiKey } = await api.createSandbox({ name: values.text("name"), seed: values.checked("seed") });
  reveal("The sandbox's key", "A program needs this key to use the sandbox. It will not be shown again.", apiKey);
}

/** By a link, since a browser blocks a tab that a script opens after a wait. */
async function visit({ id, name }: AccountSummary): Promise<void> {
  const { apiKey, expiresAt } = await api.visitSandbox({ id });
  showDialog({
    title: `Open ${name}`,
    content: (
      <div class="stack">
        <p>The new tab works in the sandbox until {moment(expiresAt)}. This one stays in your live account.</p>
        <div class="actions">
          <a class="button primary" href={`/#key=${apiKey}`} target="_blank" rel="noreferrer" onClick={closeDialog}>
            Open in a new tab
          </a>
        </div>
      </div>
    ),
  });
}

function Actions({ sandbox }: { sandbox: AccountSummary }): VNode {
  const { id, name } = sandbox;
  const isThis = useAccount().id === id;
  const reset = (values: Values): Promise<unknown> => api.resetSandbox({ id, seed: values.checked("seed") });
  return (
    <>
      {!isThis && <Action label="Open" subject={name} run={() => visit(sandbox)} />}
      <Action label="Add samples" subject={name} run={() => api.seedSandbox({ id })} done="The samples are there." />
      <Ask label="Reset" subject={name} danger run={reset} done="The sandbox is reset.">
        <p>Its settings, products, orders, exports and files are deleted for good. Its keys and members stay.</p>
        <Checkbox name="seed" label={SAMPLES} />
      </Ask>
      {!isThis && (
        <Ask label="Delete" subject={name} danger run={() => api.deleteSandbox({ id })} done="The sandbox is deleted.">
          <p>It is deleted for good, with its keys and all that it holds.</p>
        </Ask>
      )}
    </>
  );
}

export function Sandboxes(): VNode {
  const account = useAccount();
  const columns: Column<AccountSummary>[] = [
    { title: "Sandbox", cell: ({ id, name }) => <Noted note={id === account.id && "You are in it now"}>{name}</Noted> },
    { title: "Created", cell: ({ createdAt }) => moment(createdAt) },
    { title: "Actions", kind: "actions", cell: (sandbox) => <Actions sandbox={sandbox} /> },
  ];
  const add = account.mode === "live" && (
    <Ask label="Create sandbox" primary run={create}>
      <Field name="name" label="Name" value="Trial" required wide />
      <Checkbox name="seed" label={SAMPLES} checked />
    </Ask>
  );
  return (
    <Screen title="Sandboxes" lead="Accounts to try things in. Their mail never reaches a broker." actions={add}>
      {account.mode === "sandbox" && <p class="notice">Only a live account can create and delete sandboxes.</p>}
      <PagedTable
        load={(cursor) => api.listSandboxes({ cursor, limit: PAGE_SIZE })}
        columns={columns}
        empty="No sandboxes yet. Create one to rehearse an export, or to test a program."
      />
    </Screen>
  );
}
