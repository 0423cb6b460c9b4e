import type { Meanings } from "./meaning.ts";

const LOAD_DATA = "Ask the operator to [update the reference data](reference-data.md).";
const ASK_BROKER = "Ask the broker which rate applies.";

export const DUTY_CODES = {
  DUTY_NOT_ESTIMATED: {
    severity: "warning",
    means: "The product's duty cannot be computed, so it is not in the estimate.",
    remedy: "Read `details.reason`. Give the weight or unit that it asks for, or ask the broker for the duty.",
  },
  METALS_REVIEW_RECOMMENDED: {
    severity: "warning",
    means:
      "Section 232 covers the code and its data is incomplete, or the goods seem to hold metal and have no such data.",
    remedy: "Give `section_232` the metal's weight and countries. `details.lacking` names them for a covered code.",
  },
  OTHER_SECTION_232: {
    severity: "warning",
    means: "A Section 232 duty that is not in the data may apply.",
    remedy: ASK_BROKER,
  },
  CUSTOMS_VALUE_UNUSABLE: {
    severity: "warning",
    means: "The discounts and included charges leave nothing of the prices, so they were not taken off.",
    remedy: "Give the plan this shipment's own amounts.",
  },
  DUTY_DEDUCTION_TOO_HIGH: {
    severity: "warning",
    means: "More duty is taken off the prices than is estimated to be due.",
    remedy: "Lower that charge.",
  },
  TARIFF_FACT_NEEDED: {
    severity: "warning or info",
    means:
      "The duty depends on a [fact about the goods](tariff.md#facts-about-the-goods). It is a warning if the other answer costs more.",
    remedy: "Answer the question in the product's `tariffFacts`.",
  },
  CUSTOMS_VALUE_UNCERTAIN: {
    severity: "info",
    means: "A charge or discount might change the [customs value](exports.md#customs-value), and was left out of it.",
    remedy: "Set its `kind` and `includedInPrices`, as the message says.",
  },
  DUTY_DEPENDS_ON_FULL_CODE: {
    severity: "info",
    means: "The lines under a short code pay different duties, and the highest is shown.",
    remedy: "Give all ten digits.",
  },
  ASSUMED_QUANTITY: {
    severity: "info",
    means: "The rate is per unit or per weight, and the quantity to charge was assumed.",
    remedy: "Check the assumption in the message.",
  },
  METAL_UNKNOWN: {
    severity: "info",
    means: "The Section 232 rate is higher for one kind of metal, and the product does not say which it holds.",
    remedy: "Give its melt or smelt country in `section_232`.",
  },
  METAL_ORIGIN_UNKNOWN: {
    severity: "info",
    means: "The Section 232 rate depends on where the metal is from.",
    remedy: "Give its melt, smelt or cast country in `section_232`.",
  },
  METAL_WEIGHT_UNKNOWN: {
    severity: "info",
    means: "The duty depends on whether the goods hold only a little metal.",
    remedy: "Give `weightKg` and `section_232.metalWeightKg`.",
  },
  SEVERAL_LISTS: {
    severity: "info",
    means: "A programme lists the code at two rates, depending on the article. The higher is used.",
    remedy: ASK_BROKER,
  },
  RATE_CAVEAT: {
    severity: "info",
    means: "The rate has a condition that the data cannot decide. The message states it.",
    remedy: ASK_BROKER,
  },
  RUSSIAN_GOODS: {
    severity: "info",
    means: "Many Russian goods pay a higher rate than the estimate shows.",
    remedy: ASK_BROKER,
  },
  INFORMAL_ENTRY_LIMIT: {
    severity: "info",
    means: "An informal entry over $250 has chapter 99 duties, so it may have to be formal.",
    remedy: "Ask the broker. A formal entry needs a bond and pays a higher fee.",
  },
  FOREIGN_IMPORTER_OF_RECORD: {
    severity: "info",
    means: "The importer of record is outside the US, and an order of 2026-06-03 will restrict such importers.",
    remedy: "Ask the broker whether you will need a US importer.",
  },
} as const satisfies Meanings;

export const CLAIM_CODES = {
  USMCA_CLAIM_UNUSABLE: {
    severity: "warning",
    means: "The product claims USMCA, but its origin or code does not qualify. The documents leave the claim out.",
    remedy: "Clear its `usmca`, or correct the product.",
  },
  MISSING_USMCA_CERTIFIER: {
    severity: "warning",
    means: "A line claims USMCA, and the package will have no certification of origin.",
    remedy: "Give the account a [`usmcaCertifier`](documents.md#usmca).",
  },
  USMCA_QUOTA: {
    severity: "info",
    means: "USMCA frees these goods only within a quota, and the estimate shows the duty beyond it.",
    remedy: "Ask the broker whether the quota has room.",
  },
  USMCA_OPPORTUNITY: {
    severity: "info",
    means: "Canadian or Mexican goods would pay less with a USMCA claim.",
    remedy: "If the maker confirms one of the criteria in the message, claim it in the product's `usmca`.",
  },
  TRADE_AGREEMENT_OPPORTUNITY: {
    severity: "info",
    means: "Another trade agreement names the origin, and has a lower rate.",
    remedy: "Ask the broker, who makes the claim on the entry.",
  },
  US_GOODS_RETURNED: {
    severity: "info",
    means: "The goods were made in the US, and may return free of duty.",
    remedy: "Ask the broker, who needs proof of where they were made.",
  },
  EXEMPTION_NOT_CLAIMED: {
    severity: "info",
    means: "A rare use, such as in civil aircraft, would lower the duty.",
    remedy: "If the importer can certify that use, say so in the product's `tariffFacts`.",
  },
  INSULAR_POSSESSION: {
    severity: "info",
    means: "Goods of a US insular possession, such as Guam, may enter free. The estimate does not claim that.",
    remedy: "Ask the broker whether they qualify.",
  },
} as const satisfies Meanings;

export const DATA_CODES = {
  DESTINATION_NOT_COVERED: {
    severity: "warning",
    means: "There are rules for the US and Puerto Rico only, so codes were not checked and `duty_estimate` is null.",
    remedy: "Ask the broker what that country needs.",
  },
  DATE_NOT_COVERED: {
    severity: "warning",
    means: "The `entryDate` is earlier than the data covers.",
    remedy: "Correct the date, or ask the broker for that day's duty.",
  },
  PROGRAMMES_OUTDATED: {
    severity: "warning",
    means: "The operator's own programmes file is older than the one in this release.",
    remedy: LOAD_DATA,
  },
  SAMPLE_DATA: { severity: "info", means: "The estimate comes from the sample tariff data.", remedy: LOAD_DATA },
  STALE_DATA: { severity: "info", means: "Some of the data is much older than the entry date.", remedy: LOAD_DATA },
  LIST_NOT_LOADED: {
    severity: "info",
    means: "A list of codes that could change the duty is missing, or is only a sample.",
    remedy: LOAD_DATA,
  },
  LIST_OUTDATED: { severity: "info", means: "A list has changed since the loaded copy was made.", remedy: LOAD_DATA },
  PROVISIONAL_LIST: {
    severity: "info",
    means: "The loaded list is the one that was proposed, and the final one differs.",
    remedy: LOAD_DATA,
  },
  ADCVD_LIST_INCOMPLETE: {
    severity: "info",
    means: "The list of AD/CVD orders is incomplete, so one that it lacks may apply.",
    remedy: "Ask the broker to check for orders.",
  },
  FEES_NOT_COVERED: {
    severity: "info",
    means: "The data has no processing fees for the entry date, so those of the nearest period are used.",
    remedy: LOAD_DATA,
  },
} as const satisfies Meanings;
