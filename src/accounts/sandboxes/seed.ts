import { anyOf, selectProducts, withIds, withSkus } from "../../catalog/queries.ts";
import { type Product, productInput } from "../../catalog/schemas.ts";
import { products } from "../../catalog/tables.ts";
import { orderInput } from "../../orders/schemas.ts";
import { plainOrder } from "../../orders/sync/build.ts";
import { orders } from "../../orders/tables.ts";
import { brokerFields, warehouseFields } from "../../parties/schemas.ts";
import { brokers, warehouses } from "../../parties/tables.ts";
import type { Database, Statement } from "../../platform/db/client.ts";
import { AppError } from "../../values/errors.ts";
import { SAMPLE_BROKER, SAMPLE_ORDERS, SAMPLE_PRODUCTS, SAMPLE_WAREHOUSE } from "./sample-data.ts";

export interface Seed {
  /** What a plan needs. */
  ids: { warehouseId: string; brokerId: string; productIds: string[]; orderIds: string[] };
  writes: Statement[];
}

/** Adds the sample records that the sandbox lacks. What its user has edited is left alone. */
export function seedOf(db: Database, accountId: string): Seed {
  const catalog = SAMPLE_PRODUCTS.map((sample) => {
    const { id: _, sku, name = sku, ...details } = productInput.parse(sample);
    return { accountId, id: sample.id, sku, name, details };
  });
  const sampleOrders = SAMPLE_ORDERS.map((sample) => plainOrder(accountId, orderInput.parse(sample)));
  const warehouse = { accountId, id: SAMPLE_WAREHOUSE.id, fields: warehouseFields.parse(SAMPLE_WAREHOUSE) };
  const broker = { accountId, id: SAMPLE_BROKER.id, fields: brokerFields.parse(SAMPLE_BROKER) };
  return {
    ids: {
      warehouseId: warehouse.id,
      brokerId: broker.id,
      productIds: catalog.map(({ id }) => id),
      orderIds: sampleOrders.map(({ id }) => id),
    },
    writes: [
      db.insert(warehouses).values(warehouse).onConflictDoNothing(),
      db.insert(brokers).values(broker).onConflictDoNothing(),
      db.insert(products).values(catalog).onConflictDoNothing(),
      db.insert(orders).values(sampleOrders).onConflictDoNothing(),
    ],
  };
}

/** The sandbox's products that have a sample's id or SKU. */
export function selectNamesakes(db: Database, accountId: string) {
  const [ids, skus] = [SAMPLE_PRODUCTS.map(({ id }) => id), SAMPLE_PRODUCTS.map(({ sku }) => sku)];
  return selectProducts(db, anyOf(accountId, withIds(accountId, ids), withSkus(accountId, skus)));
}

/** The sample orders name their products by id, so another product must not stand in for one. */
export function checkNamesakes(stored: Product[]): void {
  const other = stored.find(({ id, sku }) => !SAMPLE_PRODUCTS.some((sample) => sample.id === id && sample.sku === sku));
  if (!other) return;
  const message = `Product "${other.sku}" has the id or the SKU of a sample product. Reset the sandbox with seed: true.`;
  throw new AppError(409, "ID_CONFLICT", message);
}
