import { dispatcher } from "../dispatcher.ts";

export default async function records(api) {
  const { write } = dispatcher(api);
  const customer = await write("/v1/customers", { name: "Example Outfitters Inc." });
  const carrier = await write("/v1/carriers", { name: "Example Freight LLC", mcNumber: "123456" });
  const load = await write("/v1/loads", { externalId: "LD-WALK", status: "ASSIGNED", carrierId: carrier.id });
  return {
    paths: {
      "/v1/customers/{id}": { id: customer.id },
      "/v1/carriers/{id}": { id: carrier.id },
      "/v1/loads/{id}": { id: load.id },
      "/v1/tracking/{loadId}": { loadId: load.id },
    },
    bodies: { createLoad: { carrierId: carrier.id }, upsertLoad: { customerId: customer.id } },
  };
}
