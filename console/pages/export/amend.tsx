import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type AmendedExport, api, type Export, type Input, type Order } from "../../app/api.ts";
import { Button } from "../../ui/action.tsx";
import { showDialog } from "../../ui/dialog.tsx";
import { Checkbox, Field } from "../../ui/fields.tsx";
import { Form } from "../../ui/form.tsx";
import type { Values } from "../../ui/values.ts";
import { plain } from "../../ui/wording.ts";
import { OpenWarnings } from "./execute.tsx";
import { isInDoubt } from "./mail.ts";
import { OrderPicker } from "./order-picker.tsx";
import { Changes } from "./revisions.tsx";

type Request = Input<"amendExport">;

interface Draft {
  request: Request;
  answer: AmendedExport;
}

/** Only what was typed over, so that an option which comes from the account's settings still does. */
function restated(values: Values, { export: { request } }: Export): Partial<Request> {
  const [portOfEntry, paps] = [values.optional("portOfEntry"), values.optional("paps")];
  const [grossWeightKg, entryDate] = [values.number("grossWeightKg"), values.optional("entryDate")];
  return {
    ...(portOfEntry !== (request.portOfEntry ?? null) && { portOfEntry }),
    ...(grossWeightKg !== (request.grossWeightKg ?? null) && { grossWeightKg }),
    ...(entryDate && { entryDate }),
    ...(paps !== (request.crossing?.paps ?? null) && { crossing: paps ? { ...request.crossing, paps } : null }),
  };
}

function Choose({ current, onDraft }: { current: Export; onDraft(draft: Draft): void }): VNode {
  const [removed, setRemoved] = useState<Order[]>([]);
  const [added, setAdded] = useState<Order[]>([]);
  const {
    exportId: id,
    export: { request: planned },
  } = current;

  async function run(values: Values): Promise<void> {
    const request = {
      id,
      reason: values.text("reason"),
      removeOrderIds: removed.map((order) => order.id),
      addOrderIds: added.map((order) => order.id),
      brokerHasNoMail: values.checked("noMail") || undefined,
      ...restated(values, current),
    };
    onDraft({ request, answer: await api.amendExport({ ...request, dryRun: true }) });
  }

  return (
    <Form submit="Review the changes" run={run}>
      <p>Corrections that you have made to orders and products are taken up by themselves. Nothing is sent yet.</p>
      <Field name="reason" label="Reason" hint="The broker and the warehouse read it." required wide />
      <OrderPicker title="Take off the truck" among={{ exportId: id }} chosen={removed} onChange={setRemoved} />
      <OrderPicker title="Add to the truck" among={{ exported: "false" }} chosen={added} onChange={setAdded} />
      <details class="restate" open={Boolean(planned.grossWeightKg)}>
        <summary>Weight, port, PAPS number and date</summary>
        <div class="fields">
          <Field name="grossWeightKg" label="Gross weight (kg)" type="number" value={planned.grossWeightKg} />
          <Field name="portOfEntry" label="Port of entry" value={planned.portOfEntry} />
          <Field name="paps" label="PAPS number" value={planned.crossing?.paps} />
          <Field name="entryDate" label="New entry date" type="date" hint="Its duty rates apply." />
        </div>
      </details>
      {isInDoubt(current) && (
        <Checkbox name="noMail" label="The broker has confirmed that the last mail did not arrive" />
      )}
    </Form>
  );
}

function obstaclesOf({ revision, since, changeCount, totals, validationMessages }: AmendedExport): string[] {
  if (totals.order_count === 0) return ["No order would be left. Void the export instead."];
  if (changeCount === 0 && since === revision - 1)
    return [`Nothing differs from revision ${since}. Correct the order or the product first, or choose an order.`];
  return validationMessages
    .filter(({ severity }) => severity === "error")
    .slice(0, 10)
    .map(({ message }) => plain(message));
}

function Review({
  draft: { request, answer },
  onBack,
  onSent,
}: {
  draft: Draft;
  onBack(): void;
  onSent(): void;
}): VNode {
  const { revision, changes, changeCount, warnings, recipientEmail, entryWasFiled, planHash } = answer;
  const obstacles = obstaclesOf(answer);
  const filed = "The entry has been filed. The mail tells the broker that the entry itself needs correcting.";
  async function send(): Promise<void> {
    await api.amendExport({ ...request, planHash });
    onSent();
  }
  return (
    <div class="stack">
      <Changes changes={changes} total={changeCount} />
      {obstacles.map((text) => (
        <p key={text} class="notice bad" role="alert">
          {text}
        </p>
      ))}
      {obstacles.length === 0 && (
        <>
          {[...warnings, ...(entryWasFiled ? [filed] : [])].map((text) => (
            <p key={text} class="notice warn">
              {text}
            </p>
          ))}
          <OpenWarnings current={answer} />
          <Form submit={`Send revision ${revision}`} run={send} done={`Revision ${revision} is on its way.`}>
            <p>This mails new documents and these changes to {recipientEmail}. The mail cannot be called back.</p>
          </Form>
        </>
      )}
      <div class="actions">
        <Button label="Back" onClick={onBack} />
      </div>
    </div>
  );
}

function Steps({ current, onSent }: { current: Export; onSent(): void }): VNode {
  const [draft, setDraft] = useState<Draft>();
  return (
    <>
      {/* Hidden, not removed, so that Back finds what was typed. */}
      <div hidden={draft !== undefined}>
        <Choose current={current} onDraft={setDraft} />
      </div>
      {draft && <Review draft={draft} onBack={() => setDraft(undefined)} onSent={onSent} />}
    </>
  );
}

export function Amend({ current }: { current: Export }): VNode {
  function open(): void {
    const close: () => void = showDialog({
      title: "Amend the export",
      content: <Steps current={current} onSent={() => close()} />,
    });
  }
  return <Button label="Amend" primary={current.discrepancies.length > 0} onClick={open} />;
}
