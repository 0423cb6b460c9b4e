import type { Block, Column } from "../../../formats/pdf/blocks.ts";
import { displayDollars } from "../../../values/money.ts";
import type { DutyEstimate } from "../../estimate/schemas.ts";
import { joinPresent } from "../wording.ts";

function basis(estimate: DutyEstimate): string {
  const { entry_type, entry_date, entry_type_reason, unrated_value_usd, sources } = estimate;
  const schedule = sources.find(({ dataset }) => dataset === "schedule");
  const value = estimate.value_adjustments?.length
    ? `USD ${displayDollars(estimate.customs_value_usd)}`
    : "the lines' prices";
  return joinPresent(
    [
      `An estimate only, and no part of the invoice's value. It takes ${value} as the customs value, and has no AD/CVD duty.`,
      unrated_value_usd > 0 && `It leaves out the duty on goods worth USD ${displayDollars(unrated_value_usd)}.`,
      `Entry: ${entry_type}, on ${entry_date}. ${entry_type_reason}`,
      schedule && `Tariff schedule: ${schedule.revision}.`,
      ...estimate.warnings,
    ],
    " ",
  );
}

export function estimateBlocks(estimate: DutyEstimate | null): Block[] {
  if (!estimate) return [];
  const name = estimate.unrated_value_usd > 0 ? "Estimated total (incomplete)" : "Estimated total";
  // With goods left unrated, a layer of 0.00 would read as duty-free.
  const layers = estimate.layers.filter(({ amount_usd }) => amount_usd > 0 || estimate.unrated_value_usd === 0);
  const amounts = [...layers, ...estimate.fees, { name, amount_usd: estimate.total_usd }];
  const columns = amounts.map(({ name }): Column => ({ header: name, width: 1, align: "right" }));
  return [
    { kind: "heading", text: "Estimated duty and fees" },
    { kind: "table", columns, rows: [amounts.map(({ amount_usd }) => displayDollars(amount_usd))] },
    { kind: "paragraph", text: basis(estimate) },
  ];
}
