import type { VNode } from "preact";
import type { Input } from "../../app/api.ts";
import { Field } from "../../ui/fields.tsx";
import type { Values } from "../../ui/values.ts";

/** How the carrier confirmed a credit, whether of one finding or of a claim. */
export function ConfirmationFields(): VNode {
  return (
    <>
      <Field name="referenceId" label="Carrier's reference" required />
      <Field name="source" label="Confirmed by" hint="Such as a credit note or the carrier's portal." required />
    </>
  );
}

export function readConfirmation(values: Values): Input<"creditShipFinding">["confirmation"] {
  return {
    source: values.text("source"),
    referenceId: values.text("referenceId"),
    confirmedAt: new Date().toISOString(),
  };
}
