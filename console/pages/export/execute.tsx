import type { VNode } from "preact";
import { useAccount } from "../../app/account.ts";
import { api, ClearlaneError, type Export } from "../../app/api.ts";
import { useLoad } from "../../app/load.ts";
import { Ask } from "../../ui/action.tsx";
import { Checkbox } from "../../ui/fields.tsx";
import { count, money } from "../../ui/format.ts";
import { Loaded } from "../../ui/loaded.tsx";
import type { Values } from "../../ui/values.ts";
import { extentOf, kindOf } from "./kinds.ts";
import { isInDoubt } from "./mail.ts";

/** What to do about a refusal, where the API's own words are meant for a program. */
const REFUSALS: Record<string, string> = {
  PLAN_STALE: "An order, a product or a setting changed after this plan. Close this, and choose Plan again.",
  BROKER_MAIL_UNCONFIRMED: "The first mail may have arrived. Ask the broker, and if it did not, tick the box above.",
};

function Recipient({ current }: { current: Export }): VNode {
  const broker = useLoad(() => api.getBroker({ id: current.batch.broker_id }));
  const { order_count, total_value_usd } = current.export.plan.totals;
  return (
    <Loaded state={broker}>
      {({ name, email }) => (
        <p>
          This mails the documents for {count(order_count, "order")}, worth {money(total_value_usd)}, to{" "}
          <strong>{name}</strong> at {email}. The mail cannot be called back.
        </p>
      )}
    </Loaded>
  );
}

export function OpenWarnings({ current }: { current: Pick<Export, "messageGroups"> }): VNode | null {
  const warnings = current.messageGroups.filter(({ severity }) => severity === "warning");
  if (warnings.length === 0) return null;
  return (
    <div class="notice warn open-warnings">
      <strong>These warnings are still open:</strong>
      <ul>
        {warnings.map((group) => (
          <li key={group.code}>
            {kindOf(group.code).title}
            {extentOf(group) && ` (${extentOf(group)})`}
          </li>
        ))}
      </ul>
    </div>
  );
}

export function Execute({ current }: { current: Export }): VNode {
  const account = useAccount();
  const failed = current.state === "FAILED";

  async function run(values: Values): Promise<void> {
    const resendBrokerMail = values.checked("resend") || undefined;
    await api.executeExport({ accountId: account.id, batchId: current.exportId, resendBrokerMail }).catch((error) => {
      const reason = error instanceof ClearlaneError && String(error.details?.reason);
      // A FAILED export cannot be planned again, and the API's message says what to do instead.
      const advice = reason && !(failed && reason === "PLAN_STALE") && REFUSALS[reason];
      throw advice ? new Error(advice) : error;
    });
  }

  return (
    <Ask
      label={failed ? "Execute again" : "Execute"}
      title="Send to the broker?"
      submit="Send to broker"
      primary
      run={run}
    >
      <Recipient current={current} />
      <OpenWarnings current={current} />
      {account.mode === "sandbox" && <p>This is a sandbox, so the mail goes no further than its mailbox.</p>}
      {isInDoubt(current) && <Checkbox name="resend" label="The broker has confirmed that no earlier mail arrived" />}
    </Ask>
  );
}
