import { createHash } from "node:crypto";
import type { Product } from "../../catalog/schemas.ts";
import type { Haul } from "../../loads/haul.ts";
import type { Sale } from "../../orders/schemas.ts";
import type { Bond } from "../../parties/importer.ts";
import type { Broker, Party, Warehouse } from "../../parties/schemas.ts";
import type { UsmcaCertifier } from "../../parties/terms.ts";
import type { Crossing } from "../crossing/schemas.ts";
import type { DutyEstimate, ProductDuty } from "../estimate/schemas.ts";
import { dutySources } from "../estimate/sources.ts";
import type { PlanRequest, ShipmentTerms } from "../schemas.ts";
import type { Filing } from "./filing.ts";
import type { PlanInputs, PlannedOrder } from "./inputs.ts";
import type { Rating } from "./rating.ts";
import { resolveTerms, withSortedKeys } from "./terms.ts";

type Address = "destinationCountry" | "destinationRegion" | "destinationPostalCode" | "consignee";

export interface SnapshotOrder extends Pick<PlannedOrder, "id" | "externalId" | Address | "trackingNumber" | "items"> {
  storeId?: string;
  orderedAt?: string;
  /** Absent for a sale in USD. */
  sale?: Sale;
}

/** All that the documents are written from. It is stored, so any change but an optional field needs a new `format`. */
export interface Snapshot {
  format: 1;
  destinationCountry: string;
  exporter: Party;
  importerOfRecord: Party;
  warehouse: Warehouse;
  broker: Broker;
  load: Haul["load"] | null;
  carrier: Haul["carrier"];
  terms: ShipmentTerms;
  /** Null unless a line claims USMCA. */
  usmcaCertifier: UsmcaCertifier | null;
  estimate: DutyEstimate | null;
  /** Without the USMCA claims that cannot be used. */
  products: Product[];
  orders: SnapshotOrder[];
  importerNumber?: string;
  bond?: Bond;
  usConsignee?: Party;
  crossing?: Omit<Crossing, "consignee">;
  /** Absent where there is no estimate, and from an earlier release's snapshot. */
  filing?: Filing;
}

/** The part that is copied from records. Execute copies it again to see whether the plan is stale. */
export type Contents = Omit<Snapshot, "estimate" | "filing">;

/** A snapshot whose longest lists may be made as they are read. */
export interface LazySnapshot extends Omit<Snapshot, "products" | "estimate"> {
  products: Iterable<Product>;
  estimate: (Omit<DutyEstimate, "products"> & { products: Iterable<ProductDuty> }) | null;
}

/** By code unit, since the order must not depend on a locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/**
 * Every request that `requestIn` makes has a `crossing`, if only null. A stored one without it was planned when no
 * document showed agency data, so its hash leaves that out.
 */
const hashesAgencyData = ({ crossing }: PlanRequest): boolean => crossing !== undefined;

function productsOf({ products }: Rating, withAgencyData: boolean): Product[] {
  return [...products.values()]
    .map(({ id, sku, name, claimProblem, ...product }) => {
      const {
        category: _,
        group,
        requiresShipping,
        agencyData,
        hsCodesByDestination,
        usmca,
        ...details
      } = product.details;
      const declared = withAgencyData && agencyData && Object.keys(agencyData).length > 0 ? { agencyData } : {};
      return { id, sku, name, details: { ...details, usmca: claimProblem ? null : usmca, ...declared } };
    })
    .sort((a, b) => compareText(a.id, b.id));
}

/** The order of these keys is part of the hash of every plan that waits. */
function snapshotOf(order: PlannedOrder): SnapshotOrder {
  return {
    id: order.id,
    externalId: order.externalId,
    destinationCountry: order.destinationCountry,
    destinationRegion: order.destinationRegion,
    destinationPostalCode: order.destinationPostalCode,
    consignee: order.consignee,
    trackingNumber: order.trackingNumber,
    items: order.items,
    storeId: order.storeId ?? undefined,
    orderedAt: order.orderedAt?.toISOString(),
    sale: order.sale ?? undefined,
  };
}

export function contentsOf(inputs: PlanInputs, included: PlannedOrder[], rating: Rating): Contents {
  const { profile, warehouse, broker } = inputs;
  const exporter = profile.exporter ?? { name: inputs.accountName, address: warehouse.address };
  const products = productsOf(rating, hashesAgencyData(inputs.request));
  const { crossing } = inputs.request;
  const usConsignee = crossing?.consignee ?? profile.usConsignee;
  return {
    format: 1,
    destinationCountry: inputs.request.destinationCountry,
    exporter,
    importerOfRecord: profile.importerOfRecord ?? exporter,
    warehouse,
    broker,
    load: inputs.haul?.load ?? null,
    carrier: inputs.haul?.carrier ?? null,
    terms: resolveTerms(profile, inputs.request),
    usmcaCertifier: products.some(({ details }) => details.usmca) ? (profile.usmcaCertifier ?? null) : null,
    products,
    // Shorter ids first, so that order 99 comes before order 100.
    orders: included
      .map(snapshotOf)
      .sort(
        (a, b) =>
          compareText(a.storeId ?? "", b.storeId ?? "") ||
          a.externalId.length - b.externalId.length ||
          compareText(a.externalId, b.externalId),
      ),
    importerNumber: profile.importerNumber ?? undefined,
    bond: profile.bond ?? undefined,
    usConsignee: usConsignee ? withSortedKeys(usConsignee) : undefined,
    crossing: crossing ? { paps: crossing.paps, arrivalAt: crossing.arrivalAt ?? null } : undefined,
  };
}

const HASHED_AT_ONCE = 100;

function withoutNulls(value: unknown): string {
  const text = JSON.stringify(value);
  // A replacer takes several times as long.
  return text.includes(":null") ? JSON.stringify(value, (_key, each) => each ?? undefined) : text;
}

/** The JSON of an object without its nulls, in pieces. */
function* leanJson(fields: object): Generator<string> {
  let opening = "{";
  for (const [name, value] of Object.entries(fields)) {
    if (value === null || value === undefined) continue;
    yield `${opening}"${name}":${Array.isArray(value) ? "[" : withoutNulls(value)}`;
    opening = ",";
    if (!Array.isArray(value)) continue;
    for (let at = 0; at < value.length; at += HASHED_AT_ONCE)
      yield `${at > 0 ? "," : ""}${withoutNulls(value.slice(at, at + HASHED_AT_ONCE)).slice(1, -1)}`;
    yield "]";
  }
  yield "}";
}

/**
 * Postgres returns the keys of a jsonb object in a fixed order, so equal data gives equal text. Nulls are left out,
 * because a cleared field and one never set make the same documents.
 * The estimate counts by what it is computed from, since its own date is today's unless the request gives one.
 */
export function planHashOf(contents: Contents, { entryDate }: PlanRequest, rating: Rating): string {
  const estimate = rating.entersUnitedStates
    ? {
        entryDate,
        versions: dutySources(rating.tariff).map(({ firstId }) => firstId),
        outsideOrders: contents.products
          .filter(({ id }) => rating.products.get(id)?.standing?.goods?.outsideOrders)
          .map(({ id }) => id),
      }
    : undefined;
  const hash = createHash("sha256");
  for (const text of leanJson({ ...contents, estimate })) hash.update(text);
  return `planhash_${hash.digest("hex")}`;
}
