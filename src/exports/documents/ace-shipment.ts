import type { Party } from "../../parties/schemas.ts";
import { type Cents, formatCents, sumCents } from "../../values/money.ts";
import { provinceOf } from "../../values/provinces.ts";
import { regionCodeOf } from "../crossing/manifest-gaps.ts";
import type { Goods } from "./goods.ts";
import { shareGrossWeight } from "./gross-weight.ts";
import type { Invoice } from "./invoice.ts";
import { type Parcel, sumWeights } from "./parcels.ts";
import { clipped, joinPresent } from "./wording.ts";

// The shape and the limits are an integrator's reading of BorderConnect's manual 1.0.7, not a published schema.
const MAX_DESCRIPTION = 512;
const MAX_ONE_DESCRIPTION = 120;
const MAX_VALUE_CHARACTERS = 9;
const SEPARATOR = "; ";

/** A manifest counts the smallest outer packages, so a commodity is a set of whole parcels. */
interface Commodity {
  parcels: Parcel[];
  descriptions: Set<string>;
  /** Stands for all of its goods, if they share their code and origin. */
  only: Goods | undefined;
}

const kindOf = ({ hsCode, countryOfOrigin }: Goods): string => `${hsCode} ${countryOfOrigin}`;
const joined = (descriptions: Iterable<string>): string => [...descriptions].join(SEPARATOR);

/** Parcels of one code and origin go together, and so do mixed ones, for as long as one description can name it all. */
function toCommodities({ parcels, goods }: Invoice): Commodity[] {
  const descriptionOf = new Map(goods.map((each) => [each, clipped(each.description, MAX_ONE_DESCRIPTION)]));
  const commodities: Commodity[] = [];
  const openByKind = new Map<string, Commodity>();
  for (const parcel of parcels) {
    const packed = parcel.lines.map((line) => line.goods);
    const only = packed.every((each) => packed[0] && kindOf(each) === kindOf(packed[0])) ? packed[0] : undefined;
    const kind = only ? kindOf(only) : "mixed";
    const descriptions = new Set(packed.map((each) => descriptionOf.get(each) ?? ""));
    const open = openByKind.get(kind);
    const added = [...descriptions].filter((description) => !open?.descriptions.has(description));
    if (open && (added.length === 0 || joined([...open.descriptions, ...added]).length <= MAX_DESCRIPTION)) {
      open.parcels.push(parcel);
      for (const description of added) open.descriptions.add(description);
    } else {
      const commodity = { parcels: [parcel], descriptions, only };
      commodities.push(commodity);
      openByKind.set(kind, commodity);
    }
  }
  return commodities;
}

/** Only a single parcel of many different goods is too long to name whole. */
function descriptionText(descriptions: Set<string>): string {
  const whole = joined(descriptions);
  const rest = " and other goods, as on the invoice";
  return whole.length <= MAX_DESCRIPTION ? whole : clipped(whole, MAX_DESCRIPTION - rest.length) + rest;
}

function valueText(cents: Cents): string | undefined {
  return [formatCents(cents), String(Math.round(cents / 100))].find(({ length }) => length <= MAX_VALUE_CHARACTERS);
}

/** Without a gross weight, the net weights. With one, each has its known contents, and the rest is shared by parcel. */
function weightsOf({ terms: { grossWeightKg }, parcels: all }: Invoice, commodities: Commodity[]): (number | null)[] {
  if (!grossWeightKg) return commodities.map(({ parcels }) => sumWeights(parcels));
  const knownKg = (parcels: Parcel[]): number =>
    parcels.flatMap(({ lines }) => lines).reduce((sum, { weightKg }) => sum + (weightKg ?? 0), 0);
  // At least a gram, so that no parcel is weightless when the gross weight is too low.
  const restKg = Math.max(0.001, (grossWeightKg - knownKg(all)) / all.length);
  const parts = commodities.map(({ parcels }) => ({ weightKg: knownKg(parcels) + restKg * parcels.length }));
  return shareGrossWeight(grossWeightKg, parts) ?? [];
}

function partyOf({ name, address }: Party): object {
  return {
    name: clipped(name, 60),
    address: {
      addressLine: clipped(address.street, 110),
      city: clipped(address.city, 30),
      stateProvince: regionCodeOf(address),
      postalCode: address.postalCode ? clipped(address.postalCode, 10) : null,
      country: address.country,
    },
  };
}

/** The shipment for a carrier's e-manifest tool, which adds the trip and the crew. What is needed and unknown is null. */
export function aceShipmentJson(invoice: Invoice): string[] {
  const commodities = toCommodities(invoice);
  const weights = weightsOf(invoice, commodities);
  const shipment = {
    data: "ACE_SHIPMENT",
    sendId: invoice.isDraft ? invoice.mark : joinPresent([invoice.number, invoice.mark], " "),
    type: "PAPS",
    shipmentControlNumber: invoice.crossing?.paps,
    provinceOfLoading: provinceOf(invoice.warehouse.address)?.code ?? null,
    shipper: partyOf(invoice.exporter),
    consignee: partyOf(invoice.consignee),
    commodities: commodities.map(({ parcels, descriptions, only }, at) => ({
      description: descriptionText(descriptions),
      quantity: parcels.length,
      packagingUnit: "PCL",
      weight: weights[at],
      weightUnit: "KG",
      value: valueText(sumCents(parcels, ({ cents }) => cents)),
      harmonizedCode: only?.details.hsCode ?? undefined,
      countryOfOrigin: only?.countryOfOrigin ?? undefined,
    })),
  };
  return [`${JSON.stringify(shipment, null, 2)}\n`];
}
