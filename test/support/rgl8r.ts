import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { sharedPath } from "./shared.ts";

/** The document says 3.1 but marks nulls the 3.0 way. */
function withNulls(_key, value) {
  if (value?.nullable !== true) return value;
  const { nullable: _, ...schema } = value;
  return { anyOf: [schema, { type: "null" }] };
}

const path = sharedPath("contracts/rgl8r-openapi.yaml");

/** The published RGL8R OpenAPI document, or undefined without SHARED_DIR. */
export const rgl8rContract = path && JSON.parse(JSON.stringify(parse(readFileSync(path, "utf8"))), withNulls);
