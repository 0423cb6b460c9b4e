import { displayCents, toCents } from "../../../platform/money.ts";
import type { Block, Column, Row } from "../../../platform/pdf/blocks.ts";
import type { DutyEstimate } from "../../estimate/schemas.ts";
import { joinPresent } from "../wording.ts";

const COLUMNS: Column[] = [
  { header: "Duty or fee", width: 6 },
  { header: "Estimated USD", width: 1, align: "right" },
];

const shown = (amountUsd: number): string => displayCents(toCents(amountUsd));

function basis(estimate: DutyEstimate): string {
  const { entry_type, entry_date, entry_type_reason, unrated_value_usd, sources } = estimate;
  const schedule = sources.find(({ dataset }) => dataset === "schedule");
  return joinPresent(
    [
      `An estimate only, for ${entry_type} entry on ${entry_date}. ${entry_type_reason}`,
      "It is no part of the invoice's value, and takes the lines' prices as the customs value.",
      unrated_value_usd > 0 && `It leaves out the duty on goods worth USD ${shown(unrated_value_usd)}.`,
      schedule && `Tariff schedule: ${schedule.revision}.`,
      ...estimate.warnings,
    ],
    " ",
  );
}

export function estimateBlocks(estimate: DutyEstimate | null): Block[] {
  if (!estimate) return [];
  const rows: Row[] = [...estimate.layers, ...estimate.fees].map(({ name, amount_usd }) => [name, shown(amount_usd)]);
  const total = estimate.unrated_value_usd > 0 ? "Estimated total (incomplete)" : "Estimated total";
  return [
    { kind: "heading", text: "Estimated duty and fees" },
    { kind: "paragraph", text: basis(estimate) },
    { kind: "table", columns: COLUMNS, rows: [...rows, { total: [total, shown(estimate.total_usd)] }] },
  ];
}
