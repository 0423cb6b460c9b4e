import type { VNode } from "preact";
import { api, type StoreProblem } from "../../app/api.ts";
import { Ask } from "../../ui/action.tsx";
import { Field } from "../../ui/fields.tsx";
import type { Values } from "../../ui/values.ts";

/** A store sells in whatever its buyers choose, and Settings has a field for CAD only. */
export function SetRate({ id, problem }: { id: string; problem: StoreProblem }): VNode | null {
  const [currency] = (problem.reason === "MISSING_EXCHANGE_RATE" && /\b[A-Z]{3}\b/.exec(problem.message)) || [];
  if (!currency) return null;
  const field = `exchangeRates.${currency}`;
  const save = async (values: Values): Promise<void> => {
    const { exchangeRates } = await api.getAccount();
    await api.updateAccount({ exchangeRates: { ...exchangeRates, [currency]: values.number(field) ?? 0 } });
    await api.syncStore({ id });
  };
  return (
    <Ask label={`Set the ${currency} rate`} submit="Save and sync" run={save}>
      <Field
        name={field}
        label={`USD for one ${currency}`}
        type="number"
        hint="It applies to all orders in this currency."
        required
      />
    </Ask>
  );
}
