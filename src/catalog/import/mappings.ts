import { defineMappings } from "../../jobs/mappings/define.ts";
import { PRODUCT_COLUMNS } from "./columns.ts";

export const productMappings = defineMappings({
  kind: "product",
  fields: Object.keys(PRODUCT_COLUMNS),
  scopes: { read: "catalog:read", write: "catalog:write" },
  example: { sku: "Article", name: "Label", hsCode: "Tariff line" },
});
