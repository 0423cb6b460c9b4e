import type { Product } from "../../catalog/schemas.ts";
import type { Broker, Party, Warehouse } from "../../parties/schemas.ts";
import type { UsmcaCertifier } from "../../parties/terms.ts";
import { sha256 } from "../../platform/crypto.ts";
import { usmcaCriterionOf } from "../documents/goods.ts";
import type { ShipmentTerms } from "../schemas.ts";
import type { PlanInputs, PlannedOrder } from "./inputs.ts";
import { resolveTerms } from "./terms.ts";

export type SnapshotOrder = Omit<PlannedOrder, "exportId" | "totalCents">;

/** All that the documents are written from. It is stored, so a change of shape needs a new `format`. */
export interface Snapshot {
  format: 1;
  destinationCountry: string;
  exporter: Party;
  importerOfRecord: Party;
  warehouse: Warehouse;
  broker: Broker;
  terms: ShipmentTerms;
  /** Null unless a line claims USMCA. */
  usmcaCertifier: UsmcaCertifier | null;
  products: Product[];
  orders: SnapshotOrder[];
}

/** By code unit, since the order must not depend on a locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function takeSnapshot(inputs: PlanInputs, included: PlannedOrder[]): Snapshot {
  const { profile, warehouse, broker } = inputs;
  const exporter = profile.exporter ?? { name: inputs.accountName, address: warehouse.address };
  const productIds = new Set(included.flatMap((order) => order.items.map((line) => line.productId)));
  const products = [...inputs.products.values()]
    .filter(({ id }) => productIds.has(id))
    .map(({ details: { category: _, ...details }, ...product }) => ({ ...product, details }))
    .sort((a, b) => compareText(a.id, b.id));
  return {
    format: 1,
    destinationCountry: inputs.request.destinationCountry,
    exporter,
    importerOfRecord: profile.importerOfRecord ?? exporter,
    warehouse,
    broker,
    terms: resolveTerms(profile, inputs.request),
    usmcaCertifier: products.some(({ details }) => usmcaCriterionOf(details)) ? (profile.usmcaCertifier ?? null) : null,
    products,
    orders: included
      .map(({ exportId: _, totalCents: __, ...order }) => order)
      .sort((a, b) => compareText(a.externalId, b.externalId)),
  };
}

/**
 * Postgres returns the keys of a jsonb object in a fixed order, so equal data gives equal text. Nulls are left out,
 * because a cleared field and one never set make the same documents.
 */
export function planHashOf(snapshot: Snapshot): string {
  return `planhash_${sha256(JSON.stringify(snapshot, (_key, value) => value ?? undefined))}`;
}
