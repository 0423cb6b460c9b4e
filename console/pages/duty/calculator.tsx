import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { api, type Input, type Output } from "../../app/api.ts";
import { COUNTRY_HINT } from "../../ui/address.tsx";
import { Checkbox, Field, type Option, Select } from "../../ui/fields.tsx";
import { Form } from "../../ui/form.tsx";
import { Card, Screen } from "../../ui/layout.tsx";
import type { Values } from "../../ui/values.ts";
import { type Answer, Quote } from "./quote.tsx";

type Request = Input<"calculateLandedCost">;

const UNITS: Option[] = [
  ["", "Pieces"],
  ["pairs", "Pairs"],
  ["doz", "Dozens"],
  ["liters", "Litres"],
  ["pf. liters", "Proof litres"],
  ["m2", "Square metres"],
  ["m3", "Cubic metres"],
];

function read(values: Values): Request {
  return {
    hsCode: values.text("hsCode"),
    originCountry: values.text("originCountry"),
    destinationCountry: "US",
    productValue: Number(values.text("productValue")),
    usmca: values.checked("usmca"),
    quantity: values.number("quantity"),
    quantityUnit: values.optional("quantityUnit"),
    weightKg: values.number("weightKg"),
    shippingCost: values.number("shippingCost"),
    insurance: values.number("insurance"),
    entryDate: values.optional("entryDate"),
    section_232: values.hasAny("section_232")
      ? {
          metalWeightKg: values.number("section_232.metalWeightKg"),
          steelMeltCountry: values.optional("section_232.steelMeltCountry"),
          aluminumSmeltCountry: values.optional("section_232.aluminumSmeltCountry"),
          aluminumCastCountry: values.optional("section_232.aluminumCastCountry"),
        }
      : null,
  };
}

function Fields({ hsCode }: { hsCode?: string }): VNode {
  return (
    <>
      <Field name="hsCode" label="Tariff code" hint="Ten digits, such as 6109.10.0012." value={hsCode} required />
      <Field name="originCountry" label="Made in" hint={COUNTRY_HINT} required />
      <Field name="productValue" label="Value (USD)" type="number" hint="Of all the goods, without freight." required />
      <Field name="weightKg" label="Net weight (kg)" type="number" hint="Some duties go by weight or number." />
      <Field name="quantity" label="Quantity" type="number" />
      <Select name="quantityUnit" label="Counted in" options={UNITS} />
      <Checkbox name="usmca" label="The goods qualify under USMCA" />
      <details class="wide">
        <summary>Freight, date and metal content</summary>
        <div class="fields">
          <Field name="shippingCost" label="Freight (USD)" type="number" />
          <Field name="insurance" label="Insurance (USD)" type="number" />
          <Field name="entryDate" label="Entry date" type="date" hint="Blank is today." />
          <Field name="section_232.metalWeightKg" label="Weight of the metal (kg)" type="number" />
          <Field name="section_232.steelMeltCountry" label="Steel melted in" />
          <Field name="section_232.aluminumSmeltCountry" label="Aluminium smelted in" />
          <Field name="section_232.aluminumCastCountry" label="Aluminium cast in" />
        </div>
      </details>
    </>
  );
}

interface Result {
  request: Request;
  answers: Answer[];
  quote: Output<"calculateLandedCost">;
}

/** `id` is a tariff code to start with. */
export function Calculator({ id }: { id?: string }): VNode {
  const [result, setResult] = useState<Result>();
  async function calculate(request: Request, answers: Answer[]): Promise<void> {
    const tariffFacts = Object.fromEntries(answers.map(({ fact, isSo }) => [fact, isSo]));
    setResult({ request, answers, quote: await api.calculateLandedCost({ ...request, tariffFacts }) });
  }
  async function submit(values: Values): Promise<void> {
    const request = read(values);
    const answers = request.hsCode === result?.request.hsCode ? result.answers : [];
    // A refusal must not leave the last goods' figures beside the new ones.
    await calculate(request, answers).catch((error: unknown) => {
      setResult(undefined);
      throw error;
    });
  }
  const findCode = (
    <a class="button" href="#/tariff">
      Find a code
    </a>
  );
  return (
    <Screen
      title="Duty calculator"
      lead="What goods cost to bring into the US, as an estimate for your broker to confirm."
    >
      <div class="columns even start">
        <Card title="The goods" actions={findCode}>
          <Form submit="Calculate" run={submit}>
            <Fields hsCode={id} />
          </Form>
        </Card>
        <div aria-live="polite">
          {result && <Quote {...result} onAnswers={(answers) => calculate(result.request, answers)} />}
        </div>
      </div>
    </Screen>
  );
}
