import type { VNode } from "preact";
import { useAccount } from "../../app/account.ts";
import { api, type Export } from "../../app/api.ts";
import { Action, Ask } from "../../ui/action.tsx";
import { Checkbox, Field } from "../../ui/fields.tsx";
import type { Values } from "../../ui/values.ts";
import { Amend } from "./amend.tsx";
import { Execute } from "./execute.tsx";
import { isInDoubt, isWithBroker } from "./mail.ts";
import { planAgain } from "./plan.ts";

function Cancel({ current }: { current: Export }): VNode {
  const inDoubt = isInDoubt(current);
  async function run(values: Values): Promise<void> {
    const brokerHasNoMail = values.checked("noMail") || undefined;
    if (inDoubt && !brokerHasNoMail) throw new Error("Ask the broker and tick the box, or void the export instead.");
    await api.cancelExport({ id: current.exportId, brokerHasNoMail });
  }
  return (
    <Ask label="Cancel export" danger run={run} done="The export is cancelled.">
      <p>A cancelled export cannot be opened again. Its orders stay, and can be planned in another.</p>
      {inDoubt && (
        <>
          <p class="notice warn">The mail may have reached the broker, and cancelling tells the broker nothing.</p>
          <Checkbox name="noMail" label="The broker has confirmed that no mail arrived" />
        </>
      )}
    </Ask>
  );
}

function Void({ current: { exportId, entry } }: { current: Export }): VNode {
  const run = (values: Values): Promise<unknown> => api.voidExport({ id: exportId, reason: values.text("reason") });
  return (
    <Ask
      label="Void"
      title="Void the export?"
      submit="Void and tell the broker"
      danger
      run={run}
      done="The export is void."
    >
      <p>
        The broker and the warehouse are told that the whole package is withdrawn. Its orders are then free for another
        export.
      </p>
      {entry && (
        <p class="notice warn">
          The entry is reported as {entry.status}. If it was filed, the broker must cancel or correct it too.
        </p>
      )}
      <Field name="reason" label="Reason" hint="The broker and the warehouse read it." required wide />
    </Ask>
  );
}

export function ExportActions({ current }: { current: Export }): VNode {
  const accountId = useAccount().id;
  const { state, readinessState } = current;
  const isOpen = state === "BATCHED" || state === "FAILED";
  const withBroker = isWithBroker(current);
  const crossed = current.entry?.status === "released" || current.entry?.status === "liquidated";
  return (
    <>
      {isOpen && !withBroker && <Cancel current={current} />}
      {(withBroker || isInDoubt(current)) && !crossed && <Void current={current} />}
      {withBroker && <Amend current={current} />}
      {state === "BATCHED" && (
        <Action label="Plan again" run={() => planAgain(accountId, current)} done="Planned again." />
      )}
      {isOpen && (readinessState !== "BLOCKED" || current.refusal) && <Execute current={current} />}
    </>
  );
}
