import { z } from "zod";
import { formatHsCode, readHsCode } from "../../values/hs-code.ts";
import type { Codes, Written } from "../platform.ts";
import { type Item, usCodeOf } from "./map-variant.ts";
import type { Reader } from "./reader.ts";
import { gidOf, userErrors } from "./values.ts";
import { variantNodes } from "./variants.ts";

const updated = z.object({ inventoryItemUpdate: z.object({ userErrors }) });

/** What to send, and the store's values that it replaces. Shopify wants a country's code to start with the general one. */
function changeOf(
  item: Item,
  { hsCode, countryOfOrigin, unapproved }: Codes,
): { input: Record<string, unknown>; replaced: string[] } {
  const [us, general] = [usCodeOf(item), item.harmonizedSystemCode].map((code) => code && readHsCode(code));
  const input: Record<string, unknown> = {};
  const replaced: string[] = [];
  // Where the product has only the start of the store's code, the store knows more.
  const isKnown = hsCode && (us ? us.startsWith(hsCode) : general?.slice(0, 6) === hsCode);
  if (hsCode && !isKnown && !((us || general) && unapproved.includes("hsCode"))) {
    input.harmonizedSystemCode = general && hsCode.startsWith(general) ? general : hsCode.slice(0, 6);
    // A country's code cannot be deleted, so one that is out of date is overwritten.
    if (us || hsCode.length > 6)
      input.countryHarmonizedSystemCodes = [{ countryCode: "US", harmonizedSystemCode: hsCode }];
    if (general && general !== input.harmonizedSystemCode) replaced.push(`the general code ${formatHsCode(general)}`);
    if (us && !hsCode.startsWith(us)) replaced.push(`the US code ${formatHsCode(us)}`);
  }
  const keepsOrigin = item.countryCodeOfOrigin && unapproved.includes("countryOfOrigin");
  if (countryOfOrigin && countryOfOrigin !== item.countryCodeOfOrigin && !keepsOrigin) {
    input.countryCodeOfOrigin = countryOfOrigin;
    if (item.countryCodeOfOrigin) replaced.push(`the origin ${item.countryCodeOfOrigin}`);
  }
  return { input, replaced };
}

// Shopify's list of countries lacks these, so one would fail the whole call.
const NO_SHOPIFY_COUNTRY = ["AQ", "AS", "FM", "GU", "MH", "MP", "PR", "PW", "VI"];

async function writeItem(
  { api }: Reader,
  item: Item,
  codes: Codes,
  dryRun: boolean,
): Promise<Omit<Written, "variantId">> {
  const { input, replaced } = changeOf(item, codes);
  if (Object.keys(input).length === 0) return { outcome: "unchanged" };
  if (NO_SHOPIFY_COUNTRY.includes(String(input.countryCodeOfOrigin))) {
    return { outcome: "refused", message: `Shopify does not take ${input.countryCodeOfOrigin} as an origin.` };
  }
  if (!dryRun) {
    const { inventoryItemUpdate } = await api.read("writeCodes", updated, {
      id: gidOf("InventoryItem", item.id),
      input,
    });
    const [refusal] = inventoryItemUpdate.userErrors;
    if (refusal) return { outcome: "refused", message: `Shopify refused the change: ${refusal.message}` };
  }
  return { outcome: "written", message: replaced.length > 0 ? `The store had ${replaced.join(" and ")}.` : undefined };
}

export async function writeCodes(reader: Reader, all: Codes[], dryRun: boolean): Promise<Written[]> {
  const { records, faults = [] } = await variantNodes(
    reader,
    all.map(({ variantId }) => variantId),
  );
  const written = faults.map(({ ref, message }): Written => ({ variantId: ref, outcome: "refused", message }));
  for (const codes of all) {
    const item = records.find(({ id }) => id === codes.variantId)?.inventoryItem;
    if (item) written.push({ variantId: codes.variantId, ...(await writeItem(reader, item, codes, dryRun)) });
  }
  return written;
}
