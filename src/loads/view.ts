import type { z } from "@hono/zod-openapi";
import { type LatestScreen, standingOf } from "../carriers/standing.ts";
import { toDollars } from "../values/money.ts";
import type { CarrierFields, CustomerFields, carrierResponse, customerResponse, LoadResponse } from "./schemas.ts";
import { eligibilityOf } from "./status.ts";
import type { Company, Load } from "./tables.ts";

export function presentCustomer(company: Company<CustomerFields>): z.output<typeof customerResponse> {
  const { id, externalId, fields, createdAt } = company;
  const { name, email = null, phone = null } = fields;
  return { id, externalId, name, email, phone, createdAt: createdAt.getTime() };
}

export function presentCarrier(company: Company<CarrierFields>): z.output<typeof carrierResponse> {
  const { mcNumber = null, dotNumber = null, scac = null } = company.fields;
  return { ...presentCustomer(company), mcNumber, dotNumber, scac };
}

export function screeningOf(load: Load, screen: LatestScreen | null, now: Date): LoadResponse["carrierScreening"] {
  return { standing: load.carrierId ? standingOf(screen, now) : "unassigned", latestScreen: screen };
}

export function presentLoad(load: Load, screen: LatestScreen | null): LoadResponse {
  return {
    id: load.id,
    externalId: load.externalId,
    orderNumber: load.orderNumber,
    status: load.status,
    ...eligibilityOf(load.status),
    rate: load.rateCents === null ? null : toDollars(load.rateCents),
    notes: load.notes,
    customerId: load.customerId,
    carrierId: load.carrierId,
    vehicleId: load.vehicleId,
    stops: load.stops,
    carrierScreening: screeningOf(load, screen, new Date()),
    createdAt: load.createdAt,
    updatedAt: load.updatedAt,
  };
}
