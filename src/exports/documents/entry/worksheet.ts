import { type AgencyFacts, readAgencyData } from "../../../catalog/agency-data.ts";
import { type CsvCell, writeCsv } from "../../../formats/csv.ts";
import { formatCents, sumCents } from "../../../values/money.ts";
import { scacOf } from "../../crossing/schemas.ts";
import { lackingFdaData } from "../../readiness/filing-rules.ts";
import type { Goods } from "../goods.ts";
import { shareGrossWeight } from "../gross-weight.ts";
import type { Invoice } from "../invoice.ts";
import { addressText, joinPresent, oneLine } from "../wording.ts";
import { gapsOf } from "./gaps.ts";
import type { EntryLine } from "./lines.ts";

const UNKNOWN = "UNKNOWN";
// A spreadsheet's cell holds 32,767 characters. The invoice's CSV gives the entry line of every SKU.
const MAX_SKUS = 100;
const MAX_DESCRIPTIONS = 5;

interface Row extends EntryLine {
  /** Stands for all of the line's products, in whatever they share. */
  first: Goods;
  agency: AgencyFacts;
  grossKg: number | undefined;
}

function some(texts: string[], limit: number): string {
  const distinct = [...new Set(texts)];
  const more = distinct.length > limit && `and ${distinct.length - limit} more`;
  return joinPresent([...distinct.slice(0, limit).map(oneLine), more], " | ");
}

function quantityAt({ scheduleQuantities }: Row, index: number): CsvCell {
  if (!scheduleQuantities) return index === 0 ? UNKNOWN : null;
  const wanted = scheduleQuantities[index];
  return wanted && (wanted.quantity ?? UNKNOWN);
}

/** Each number with its rate and duty, as they stand under one another on Form 7501. */
function dutyByNumber({ duty, first }: Row): CsvCell {
  if (!duty) return UNKNOWN;
  const baseCents = duty.cents - sumCents(duty.additional, ({ cents }) => cents);
  const additional = duty.additional
    .filter(({ heading, rate }) => heading || rate)
    .map(({ heading, rate, cents }) => `${heading ?? UNKNOWN} at ${rate ?? "0% (exemption)"}: ${formatCents(cents)}`);
  return [...additional, `${first.hsCode} at ${duty.baseRate}: ${formatCents(baseCents)}`].join(" | ");
}

function chapter99Numbers({ duty }: Row): CsvCell {
  if (!duty) return UNKNOWN;
  const numbers = duty.additional.flatMap(({ heading, rate }) => heading ?? (rate === null ? [] : UNKNOWN));
  return numbers.filter((number, at) => number === UNKNOWN || numbers.indexOf(number) === at).join(" ");
}

function metalKg({ metalKg: known, goods }: Row): CsvCell {
  const isAsked = goods.some(
    ({ filing, details }) => filing?.lackingMetalData.includes("metalWeightKg") || details.section_232?.metalWeightKg,
  );
  return known ?? (isAsked ? UNKNOWN : null);
}

const metalCountry =
  (field: "steelMeltCountry" | "aluminumSmeltCountry" | "aluminumSecondarySmeltCountry" | "aluminumCastCountry") =>
  ({ first: { details, filing } }: Row): CsvCell =>
    details.section_232?.[field] ?? (filing?.lackingMetalData.includes(field) ? UNKNOWN : null);

const fdaData =
  (field: "fdaProductCode" | "fdaFacilityRegistration") =>
  ({ agency, first: { details, filing } }: Row): CsvCell =>
    lackingFdaData(filing?.agencies ?? [], details).includes(field) ? UNKNOWN : agency[field];

function notes(row: Row): string {
  const { duty, first } = row;
  const gaps = gapsOf(row);
  const has338 = duty?.additional.some(({ program, heading }) => program === "section_338" && heading);
  return joinPresent(
    [
      gaps.length > 0 && `Not known: ${gaps.join(", ")}.`,
      ...(first.filing?.doubts ?? []),
      ...(duty?.additional ?? []).map(({ program, heading, rate, note }) => {
        return (
          rate === null && `Exempt${heading ? ` under ${heading}` : ` from ${program.replaceAll("_", " ")}`}: ${note}`
        );
      }),
      has338 && duty && duty.headings.length > 1 && "The place of Section 338 in the order is not confirmed.",
    ],
    " ",
  );
}

const LINE_COLUMNS: Record<string, (row: Row) => CsvCell> = {
  line: ({ number }) => number,
  description: ({ goods }) =>
    some(
      goods.map(({ description }) => description),
      MAX_DESCRIPTIONS,
    ),
  chapter_99_numbers: chapter99Numbers,
  hs_code: ({ first }) => first.hsCode ?? UNKNOWN,
  country_of_origin: ({ first }) => first.countryOfOrigin ?? UNKNOWN,
  province_of_origin: ({ first, province }) => province ?? (first.countryOfOrigin === "CA" ? UNKNOWN : null),
  manufacturer_id: ({ first }) => first.manufacturerId ?? UNKNOWN,
  claim: ({ first }) => first.usmcaCriterion && (first.filing?.indicator ?? "S or S+"),
  quantity_1: (row) => quantityAt(row, 0),
  unit_1: ({ scheduleQuantities }) => (scheduleQuantities ? scheduleQuantities[0]?.unit : UNKNOWN),
  quantity_2: (row) => quantityAt(row, 1),
  unit_2: ({ scheduleQuantities }) => scheduleQuantities?.[1]?.unit,
  quantity_3: (row) => quantityAt(row, 2),
  unit_3: ({ scheduleQuantities }) => scheduleQuantities?.[2]?.unit,
  quantity_sold: ({ quantities }) => quantities.map(({ quantity, unit }) => `${quantity} ${unit}`).join(" + "),
  net_weight_kg: ({ weightKg }) => weightKg ?? UNKNOWN,
  prorated_gross_weight_kg: ({ grossKg }) => grossKg ?? UNKNOWN,
  entered_value_usd: ({ enteredUsd }) => enteredUsd,
  customs_value_usd: ({ customsCents }) => formatCents(customsCents),
  estimated_duty_by_number: dutyByNumber,
  estimated_duty_usd: ({ duty }) => (duty ? formatCents(duty.cents) : UNKNOWN),
  estimated_fee_usd: ({ feeCents }) => formatCents(feeCents),
  possible_adcvd_cases: ({ first: { filing } }) => filing?.adcvdCases && (filing.adcvdCases.join(" ") || UNKNOWN),
  metal_weight_kg: metalKg,
  steel_melt_country: metalCountry("steelMeltCountry"),
  aluminum_smelt_country: metalCountry("aluminumSmeltCountry"),
  aluminum_secondary_smelt_country: metalCountry("aluminumSecondarySmeltCountry"),
  aluminum_cast_country: metalCountry("aluminumCastCountry"),
  agency_flags: ({ first: { filing } }) =>
    filing ? [...new Set(filing.agencies.map(({ code }) => code))].join(" ") : UNKNOWN,
  fda_product_code: fdaData("fdaProductCode"),
  fda_facility_registration: fdaData("fdaFacilityRegistration"),
  cpsc_certificate: ({ agency }) => agency.cpscCertificate,
  lacey_species: ({ agency }) => agency.laceySpecies,
  lacey_harvest_country: ({ agency }) => agency.laceyHarvestCountry,
  other_agency_data: ({ agency }) => agency.other.join(" | "),
  materials: ({ goods }) =>
    some(
      goods.flatMap(({ details }) => details.materials ?? []),
      MAX_DESCRIPTIONS,
    ),
  manufacturer_name: ({ first }) => first.details.manufacturer?.name,
  manufacturer_address: ({ first: { details } }) =>
    details.manufacturer?.address && addressText(details.manufacturer.address),
  skus: ({ goods }) =>
    some(
      goods.map(({ sku }) => sku),
      MAX_SKUS,
    ),
  notes,
  // A shop's description, such as "Hand-carved cherry.", often leaves it to the name to say what the goods are.
  product_names: ({ goods }) =>
    some(
      goods.map(({ name }) => name),
      MAX_DESCRIPTIONS,
    ),
};

/** The blocks at the head of Form 7501. */
function entryCells(invoice: Invoice): Record<string, CsvCell> {
  const { estimate, crossing, bond, consignee, importerOfRecord, carrier } = invoice;
  return {
    invoice_number: invoice.number,
    invoice_date: invoice.date,
    revision: invoice.mark ?? "Original",
    entry_type: estimate && { formal: "01", informal: "11" }[estimate.entry_type],
    port_of_entry: invoice.terms.portOfEntry,
    paps: crossing?.paps,
    carrier_scac: crossing ? scacOf(crossing) : carrier?.scac,
    arrival_at: crossing?.arrivalAt,
    country_of_export: invoice.warehouse.address.country,
    importer_name: importerOfRecord.name,
    importer_address: addressText(importerOfRecord.address),
    importer_number: invoice.importerNumber,
    bond_type: bond?.type,
    bond_number: bond?.number,
    surety_code: bond?.suretyCode,
    consignee_name: consignee.isStandIn ? UNKNOWN : consignee.name,
    consignee_address: consignee.isStandIn ? UNKNOWN : addressText(consignee.address),
    consignee_number: consignee.isStandIn ? null : consignee.taxId,
    parcels: invoice.parcels.length,
    total_gross_weight_kg: invoice.terms.grossWeightKg ?? UNKNOWN,
    total_entered_value_usd: Math.round(invoice.customsValueCents / 100),
  };
}

/** One row for each entry line and no totals row. What holds for the whole entry is repeated at the end of each. */
export function entryWorksheet(invoice: Invoice): Iterable<string> {
  const entry = entryCells(invoice);
  const [cells, repeated] = [Object.values(LINE_COLUMNS), Object.values(entry)];
  const grossWeights = shareGrossWeight(invoice.terms.grossWeightKg, invoice.summary);
  function* rows(): Generator<CsvCell[]> {
    for (const [at, line] of invoice.summary.entries()) {
      const [first] = line.goods;
      const row = { ...line, first, agency: readAgencyData(first.details.agencyData), grossKg: grossWeights?.[at] };
      yield [...cells.map((cell) => cell(row)), ...repeated];
    }
  }
  return writeCsv([...Object.keys(LINE_COLUMNS), ...Object.keys(entry)], rows());
}
