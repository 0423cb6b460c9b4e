import type { VNode } from "preact";
import { api, type ScreeningResult } from "../../app/api.ts";
import { Action, Ask } from "../../ui/action.tsx";
import { Field } from "../../ui/fields.tsx";
import { joined, money } from "../../ui/format.ts";
import type { Values } from "../../ui/values.ts";
import { plain } from "../../ui/wording.ts";

const KINDS: Record<string, string> = { dumping: "anti-dumping", subsidy: "countervailing" };

function Evidence({ evidence, exposureAnnual }: ScreeningResult): VNode {
  const { explanation, measures, list } = evidence;
  return (
    <div class="wide stack">
      <p>{plain(explanation)}</p>
      {measures.length > 0 && (
        <ul class="plain-list">
          {measures.map(({ caseNumber, type, product, ratePercent }) => (
            <li key={`${caseNumber} ${type}`}>
              <strong>{caseNumber}</strong> {product} (
              {joined([KINDS[type] ?? type, ratePercent === null ? "rate not known" : `${ratePercent}%`])})
            </li>
          ))}
        </ul>
      )}
      {exposureAnnual !== null && <p>It could cost about {money(exposureAnnual)} a year.</p>}
      {list.asOf && <small>From the list of {list.asOf}.</small>}
    </div>
  );
}

export function Decisions(result: ScreeningResult): VNode | null {
  const { sku, screeningAuthority, outcome, workflowStatus, evidence } = result;
  if (workflowStatus !== "OPEN") {
    return <Action label="Reopen" subject={sku} run={() => api.reopenSimaResult({ sku, screeningAuthority })} />;
  }
  // Without a measure to read, there is nothing to decide.
  if (outcome === "CLEARED" || evidence.measures.length === 0) return null;
  const decisions = [
    { label: "It applies", decide: api.acceptSimaResult, effect: "Plans will keep warning of it." },
    { label: "It does not apply", decide: api.dismissSimaResult, effect: "Plans will stop warning of it." },
  ];
  return (
    <>
      {decisions.map(({ label, decide, effect }) => (
        <Ask
          key={label}
          label={label}
          subject={sku}
          run={(values: Values) => decide({ sku, screeningAuthority, note: values.optional("note") })}
          done="Saved."
        >
          <Evidence {...result} />
          <Field name="note" label="Why" hint={`Kept with the decision. ${effect}`} wide />
        </Ask>
      ))}
    </>
  );
}
