import type { MessageGroup } from "../../app/api.ts";
import { count, words } from "../../ui/format.ts";

interface Kind {
  title: string;
  /** Said of all of its messages together. Without it, the first message stands for them. */
  meaning?: string;
}

const KINDS: Record<string, Kind> = {
  MISSING_HS_CODE: {
    title: "No tariff code",
    meaning: "Customs needs a code for each product. The workbench suggests them.",
  },
  MISSING_COUNTRY_OF_ORIGIN: {
    title: "No country of origin",
    meaning: "Say where each product was made. It decides the duty.",
  },
  INVALID_HS_CODE: {
    title: "Tariff code of the wrong length",
    meaning: "A spreadsheet may have dropped a leading zero.",
  },
  INCOMPLETE_HS_CODE: {
    title: "Tariff code too short",
    meaning: "An entry needs ten digits, or the broker must complete it.",
  },
  UNKNOWN_HS_CODE: { title: "Tariff code not in the schedule", meaning: "These codes have ended, or never existed." },
  MISSING_MANUFACTURER: {
    title: "No maker",
    meaning: "The broker needs each maker's name and address, and will ask for them.",
  },
  MISSING_WEIGHT: { title: "No weight", meaning: "The invoice shows weights, and some duties depend on them." },
  MISSING_DESCRIPTION: { title: "No description", meaning: "The invoice will show only the product's name." },
  VAGUE_DESCRIPTION: {
    title: "Vague description",
    meaning: "Customs may reject words that do not say what the goods are.",
  },
  EMBARGOED_ORIGIN: { title: "Origin under embargo" },
  IMPORT_BANNED: { title: "Banned from import" },
  POSSIBLE_IMPORT_BAN: { title: "May be banned from import" },
  XINJIANG_MANUFACTURER: { title: "Maker in Xinjiang" },
  FDA_PRIOR_NOTICE: { title: "The FDA needs prior notice of food" },
  USDA_REGULATED: { title: "The USDA may need a permit" },
  TTB_PERMIT: { title: "Alcohol or tobacco needs a permit" },
  ATF_PERMIT: { title: "Weapons need a permit" },
  POSSIBLE_ADCVD: { title: "Anti-dumping duty may apply" },
  SIMA_AT_RISK: { title: "A Canadian trade measure may apply" },
  METALS_REVIEW_RECOMMENDED: {
    title: "Metal content not given",
    meaning: "The duty on steel, aluminium and copper depends on the metal's weight and where it was melted.",
  },
  OTHER_SECTION_232: { title: "A Section 232 duty may apply" },
  TARIFF_FACT_NEEDED: { title: "A question decides the duty" },
  DUTY_NOT_ESTIMATED: { title: "Duty could not be estimated" },
  USMCA_OPPORTUNITY: { title: "A USMCA claim could save duty" },
  USMCA_CLAIM_UNUSABLE: { title: "USMCA claim cannot be used" },
  MISSING_USMCA_CERTIFIER: { title: "No one certifies your USMCA claims" },
  ZERO_VALUE: { title: "Goods without a value" },
  NO_ELIGIBLE_ORDERS: { title: "No order can ship" },
  STORE_BEHIND: { title: "A store is not up to date" },
  STORE_ORDERS_UNREAD: { title: "Orders of a store could not be read" },
  ORDER_PARTLY_FULFILLED: {
    title: "Part of an order may have left already",
    meaning: "The store fulfilled these orders in parts. Check that each parcel holds all that is declared.",
  },
  MISSING_CONSIGNEE: { title: "Recipient's address incomplete" },
  HS_CODE_NOT_IN_SAMPLE: { title: "Tariff code not checked" },
  MANUFACTURER_ID_UNAVAILABLE: { title: "Maker's address incomplete" },
  MANUFACTURER_OUTSIDE_ORIGIN: { title: "Maker outside the country of origin" },
  CPSC_CERTIFICATE: { title: "A product safety certificate may be needed" },
  LACEY_ACT: { title: "Wood or plant products need a declaration" },
  MISSING_AGENCY_DATA: { title: "No FDA data", meaning: "The broker needs it for the entry, and will ask for it." },
  UNIT_NOT_PAIRS: { title: "Counted in pairs", meaning: "If one of these is a pair, say so, or the broker must ask." },
  PAPS_ALREADY_USED: { title: "PAPS number already used" },
  PAPS_CARRIER_MISMATCH: { title: "PAPS number of another carrier" },
  MANIFEST_INCOMPLETE: { title: "The carrier's e-manifest is incomplete" },
  CONSIGNEE_ASSUMED: { title: "No US consignee" },
  PLAN_STALE: { title: "Changed since it was planned" },
};

/** A code that is not listed goes by its own words. */
export function kindOf(code: string): Kind {
  return KINDS[code] ?? { title: words(code) };
}

export function isAboutProducts({ examples }: MessageGroup): boolean {
  return examples.some(({ product_id }) => product_id);
}

/** How much a group is about, unless it is one message about the export as a whole. */
export function extentOf(group: MessageGroup): string | undefined {
  if (isAboutProducts(group)) return count(group.count, "product");
  return group.count > 1 ? count(group.count, "message") : undefined;
}
