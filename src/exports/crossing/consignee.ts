import type { Party } from "../../parties/schemas.ts";
import type { Contents, SnapshotOrder } from "../plan/snapshot.ts";

/** To whom the truck delivers in the US. */
export interface Consignee extends Party {
  /** Nobody was named, so this is the importer of record. */
  isStandIn: boolean;
}

function buyerOf({ consignee, ...order }: SnapshotOrder): Party | undefined {
  if (!consignee?.street || !consignee.city) return undefined;
  const { name, street, city } = consignee;
  const { destinationRegion: region, destinationPostalCode: postalCode, destinationCountry: country } = order;
  return { name, address: { street, city, region, postalCode, country } };
}

function onlyBuyer(orders: SnapshotOrder[]): Party | undefined {
  const buyer = orders[0] && buyerOf(orders[0]);
  const same = JSON.stringify(buyer);
  return buyer && orders.every((order) => JSON.stringify(buyerOf(order)) === same) ? buyer : undefined;
}

/** The consignee that was given, or else the buyer of all the orders, or else the importer of record. */
export function consigneeOf({ usConsignee, orders, importerOfRecord }: Contents): Consignee {
  const known = usConsignee ?? onlyBuyer(orders);
  return { ...(known ?? importerOfRecord), isStandIn: !known };
}
