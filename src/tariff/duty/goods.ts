import type Big from "big.js";
import type { Cents } from "../../values/money.ts";
import type { TariffFacts } from "../facts.ts";
import type { DatasetName } from "../reference/names.ts";
import type { Agreement } from "../reference/rules.ts";

/** Section 232 data, named as on a product. */
export interface Metals {
  /** The metal's part of the goods' `weightKg`. */
  metalWeightKg?: number | null;
  steelMeltCountry?: string | null;
  aluminumSmeltCountry?: string | null;
  aluminumSecondarySmeltCountry?: string | null;
  aluminumCastCountry?: string | null;
}

export interface Goods {
  /** Digits only. */
  hsCode: string;
  origin: string;
  /** The importer claims USMCA. An unusable claim is ignored and reported. */
  usmca?: boolean;
  /** Never set by a user: it prices a claim under another agreement, for a hint. */
  agreement?: Agreement;
  facts?: TariffFacts | null;
  /** What a quantity of 1 is. */
  unit?: string | null;
  /** Net weight of one unit, or of whatever amount `metals.metalWeightKg` is for. */
  weightKg?: number | null;
  metals?: Metals | null;
  /** Someone has ruled the goods outside the AD/CVD orders that name their code. */
  outsideOrders?: boolean;
}

/** How much of the goods is entered. */
export interface Lot {
  valueCents: Cents;
  quantity?: Big.BigSource;
  /** Net weight of the whole lot. */
  weightKg?: Big.BigSource;
}

/** A plan reports these as readiness codes, so each needs a row in src/exports/readiness/codes. */
export type NoticeCode =
  | "ADCVD_LIST_INCOMPLETE"
  | "ASSUMED_QUANTITY"
  | "CUSTOMS_VALUE_UNCERTAIN"
  | "CUSTOMS_VALUE_UNUSABLE"
  | "DATE_NOT_COVERED"
  | "DUTY_DEDUCTION_TOO_HIGH"
  | "DUTY_DEPENDS_ON_FULL_CODE"
  | "EMBARGOED_ORIGIN"
  | "EXEMPTION_NOT_CLAIMED"
  | "FEES_NOT_COVERED"
  | "INCOMPLETE_HS_CODE"
  | "INFORMAL_ENTRY_LIMIT"
  | "LIST_NOT_LOADED"
  | "LIST_OUTDATED"
  | "METAL_ORIGIN_UNKNOWN"
  | "METAL_UNKNOWN"
  | "METAL_WEIGHT_UNKNOWN"
  | "POSSIBLE_ADCVD"
  | "POSSIBLE_IMPORT_BAN"
  | "PROGRAMMES_OUTDATED"
  | "PROVISIONAL_LIST"
  | "RATE_CAVEAT"
  | "SAMPLE_DATA"
  | "SEVERAL_LISTS"
  | "STALE_DATA"
  | "TARIFF_FACT_NEEDED"
  | "TRADE_AGREEMENT_OPPORTUNITY"
  | "US_GOODS_RETURNED"
  | "USMCA_CLAIM_UNUSABLE"
  | "USMCA_OPPORTUNITY"
  | "USMCA_QUOTA";

/** A code that the programmes file names, which an operator can add to. */
export type FileCode = string & { readonly fromFile: true };

/** Something that a reader of the figures should know. */
export interface Notice {
  code: NoticeCode | FileCode;
  message: string;
  /** The figures may be wrong because of it. */
  indicative: boolean;
  details?: Record<string, unknown>;
}

export interface Layer {
  program: string;
  name: string;
  /** The subheading of the base duty, or else the chapter 99 heading, which is empty where none is known. */
  heading: string;
  chapter99Heading: string | null;
  /** As the schedule prints it: `16.5%`, `20¢/kg + 7%`. */
  rate: string;
  cents: Cents;
}

/** A programme that would charge the goods, and why it does not. */
export interface Exemption {
  program: string;
  reason: string;
  /** The chapter 99 heading that claims it. */
  heading: string | null;
}

export interface Stack {
  layers: Layer[];
  exemptions: Exemption[];
  notices: Notice[];
  /** The product lists that decided it. */
  lists: DatasetName[];
}

/** Why there is no duty figure. */
export interface Gap {
  reason:
    | "hs_code_not_found"
    | "hs_code_not_in_sample"
    | "import_banned"
    | "special_provision"
    | "weight_required"
    | "quantity_required"
    | "rate_not_computable";
  message: string;
}

export function isGap<Result extends object>(result: Result | Gap): result is Gap {
  return "reason" in result;
}
