import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { api, type Classification, type Product } from "../../app/api.ts";
import { useLoad } from "../../app/load.ts";
import { Field } from "../../ui/fields.tsx";
import { tariffCode } from "../../ui/format.ts";
import { Loaded } from "../../ui/loaded.tsx";
import { plain } from "../../ui/wording.ts";

type Suggestion = Classification["alternatives"][number];

/** Without the SKU, which would get the stored code back. */
export async function classify(product: Product): Promise<Classification> {
  const { name, category, materials, hsCode } = product;
  const description = product.customsDescription ?? product.description;
  return (await api.classifyItem({ name, description, category, materials, hsCode })).classification;
}

function suggestionsOf({
  hsCode,
  referenceDescription,
  description,
  confidence,
  alternatives,
}: Classification): Suggestion[] {
  const best = hsCode ? [{ hsCode, description: referenceDescription ?? description ?? "", confidence }] : [];
  return [...best, ...alternatives.filter((other) => other.hsCode !== hsCode && other.confidence >= 0.01)].slice(0, 4);
}

export function CodeField({ product }: { product: Product }): VNode {
  const frame = useRef<HTMLDivElement>(null);
  const classification = useLoad(() => classify(product));

  function fillIn(code: string): void {
    const input = frame.current?.querySelector("input");
    if (input) input.value = tariffCode(code);
    input?.focus();
  }

  return (
    <div class="stack wide" ref={frame}>
      <Field
        name="hsCode"
        label="Tariff code"
        hint="Ten digits, such as 6109.10.0012."
        value={product.hsCode}
        required
      />
      <Loaded state={classification}>
        {(result) => (
          <div class="suggestions">
            <small>
              {result.hsCode
                ? "Suggested from the product's wording. Check one before you use it."
                : plain(result.reasoning)}
            </small>
            {suggestionsOf(result).map(({ hsCode, description, confidence }) => (
              <button key={hsCode} type="button" onClick={() => fillIn(hsCode)}>
                <strong>{tariffCode(hsCode)}</strong>{" "}
                <span class="muted">{Math.round(confidence * 100)}% confidence</span>
                <small>{description}</small>
              </button>
            ))}
            {result.warnings.map((warning) => (
              <small key={warning}>{plain(warning)}</small>
            ))}
          </div>
        )}
      </Loaded>
    </div>
  );
}
