import { z } from "@hono/zod-openapi";
import { and, eq, sql } from "drizzle-orm";
import { abroad, ownCodeFor } from "../catalog/destinations.ts";
import { defaultProductId, upsertProducts } from "../catalog/queries.ts";
import { type Product, type ProductDetails, presentProduct, productResponse } from "../catalog/schemas.ts";
import { products } from "../catalog/tables.ts";
import type { Change } from "../platform/commit.ts";
import type { Database, Statement } from "../platform/db/client.ts";
import { guard, jsonb } from "../platform/db/sql.ts";
import { isWellFormedHsCode, readHsCode } from "../values/hs-code.ts";
import { rememberApprovals } from "./approvals.ts";
import { doubtAbout, type Schedule } from "./schedule.ts";
import { type Artifact, GUESSED, type identityFields } from "./schemas.ts";
import { SUREST_GUESS } from "./search.ts";

export const APPLIED_EVENT = "classification.applied" as const;

// The catalog's own limits.
const NAME_LENGTH = 300;
const DESCRIPTION_LENGTH = 2000;

export interface Application extends z.output<typeof identityFields> {
  hsCode: string;
  /** The confidence of the code, if it is a suggestion that nobody reviewed. */
  guessConfidence?: number;
}

export const appliedFields = {
  applied: z.object({
    sku: z.string(),
    productId: z.string(),
    hsCode: z.string(),
    destinationCountry: z
      .string()
      .openapi({ description: "Whose code it is. Only that of the US is the product's hsCode." }),
    previousHsCode: z.string().nullable(),
    productCreated: z.boolean(),
  }),
  product: productResponse,
  warnings: z.array(z.string()),
};

type Applied = z.output<z.ZodObject<typeof appliedFields>>;

/** The classification's code, if it has a well-formed one. */
export function codeIn(artifact: Artifact | undefined): string | undefined {
  const digits = readHsCode(artifact?.hsCode ?? artifact?.hs10Code ?? artifact?.hs6Code ?? "");
  return digits && isWellFormedHsCode(digits) ? digits : undefined;
}

function cut(text: string, length: number): string {
  return text.slice(0, length).toWellFormed();
}

function newProduct(accountId: string, { sku, productDescription }: Application): Product {
  const details = productDescription ? { description: cut(productDescription, DESCRIPTION_LENGTH) } : {};
  return { id: defaultProductId(accountId, sku), sku, name: cut(productDescription ?? sku, NAME_LENGTH), details };
}

/** The upsert sends the name and the other codes back, so the product is locked and must still be as it was loaded. */
function updateProduct(db: Database, accountId: string, stored: Product, details: ProductDetails): Statement[] {
  const unchanged = and(
    eq(products.accountId, accountId),
    eq(products.id, stored.id),
    eq(products.name, stored.name),
    sql`${products.countryOfOrigin} is not distinct from ${stored.details.countryOfOrigin ?? null}`,
    sql`coalesce(${products.details} -> 'hsCodesByDestination', 'null') = ${jsonb(stored.details.hsCodesByDestination ?? null)}`,
  );
  return [
    guard(db, "product unchanged", sql`exists (select from ${products} where ${unchanged} for update)`),
    upsertProducts(db, accountId, [{ ...stored, details }]),
  ];
}

/** The one way by which a single code reaches a product. It sets the destination's code, and the origin if there is none. */
export function applyCode(
  db: Database,
  accountId: string,
  application: Application,
  loaded: { stored?: Product; schedule?: Schedule },
): Change & { body: Applied } {
  const { sku, hsCode, originCountry, productDescription, guessConfidence } = application;
  const before = loaded.stored ?? newProduct(accountId, application);
  const country = abroad(application.destinationCountry);
  const code = country
    ? { hsCodesByDestination: { ...before.details.hsCodesByDestination, [country]: hsCode } }
    : { hsCode };
  const set = { ...code, countryOfOrigin: before.details.countryOfOrigin ?? originCountry ?? undefined };
  const product = { ...before, details: { ...before.details, ...set } };

  const doubt = doubtAbout(loaded.schedule, hsCode, country);
  const warnings = doubt ? [doubt] : [];
  if (originCountry && set.countryOfOrigin !== originCountry) {
    warnings.push(`The product keeps its origin ${set.countryOfOrigin}. Sync it to change that to ${originCountry}.`);
  }
  const previousHsCode = ownCodeFor(before.details, country) ?? null;
  const applied = {
    sku,
    productId: product.id,
    hsCode,
    destinationCountry: country ?? "US",
    previousHsCode,
    productCreated: !loaded.stored,
  };
  // A plain insert loses the race against another writer of a new SKU, where an upsert would overwrite its name.
  const writes = loaded.stored
    ? updateProduct(db, accountId, loaded.stored, set)
    : [db.insert(products).values({ accountId, ...product })];
  const approval = { product, hsCode, alsoAs: { description: productDescription }, guessConfidence };
  return {
    body: { applied, product: presentProduct(product), warnings },
    // Approvals are offered again as US codes.
    writes: country ? writes : [...writes, rememberApprovals(db, accountId, [approval])],
    events: [{ type: APPLIED_EVENT, subjectId: product.id, payload: applied }],
  };
}

/** The confidence of a classification that the classifier guessed. A code that the account already had has none. */
export function guessConfidenceOf({ source = "", confidence }: Artifact): number | undefined {
  const isGuess = GUESSED.includes(source);
  return isGuess ? Math.max(0, Math.min(SUREST_GUESS, Number(confidence) || 0)) : undefined;
}
