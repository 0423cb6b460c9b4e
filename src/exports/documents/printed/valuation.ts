import type { Block, Column, Row } from "../../../formats/pdf/blocks.ts";
import { displayCents, displayDollars } from "../../../values/money.ts";
import type { Adjustment } from "../../estimate/valuation.ts";
import type { Invoice } from "../invoice.ts";

const COLUMNS: Column[] = [
  { header: "Step", width: 300 },
  { header: "Named as", width: 340 },
  { header: "USD", width: 84, align: "right" },
];

const STEPS: Record<Adjustment["kind"], string> = {
  discount: "Less a discount that the prices do not show",
  assist: "Plus an assist supplied outside the prices",
  freight: "Less international freight in the prices",
  insurance: "Less international insurance in the prices",
  duty: "Less US duty in the prices",
};

/** Nothing where the prices are the customs value. */
export function valuationBlocks({ adjustments, totalCents, customsValueCents }: Invoice): Block[] {
  if (adjustments.length === 0) return [];
  const rows: Row[] = [
    ["Prices of the goods", "", displayCents(totalCents)],
    ...adjustments.map(({ kind, name, amount_usd }) => [STEPS[kind], name, displayDollars(amount_usd)]),
    { total: ["Customs value", "", displayCents(customsValueCents)] },
  ];
  return [
    { kind: "heading", text: "Customs value" },
    { kind: "table", columns: COLUMNS, rows },
    { kind: "paragraph", text: "These amounts are spread over the lines in proportion to their prices." },
  ];
}
