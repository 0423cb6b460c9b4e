import { z } from "zod";
import type { Found, Hint, StoreClient, StoreVariant } from "../platform.ts";
import { type Fault, failedToGive, readEach, secondChances, unreadable } from "./faults.ts";
import { countryCodes, mapVariant, usCodeOf, type VariantNode, variantNode } from "./map-variant.ts";
import { changedSince, type List, type Node, type Place, placeOf, type Reader } from "./reader.ts";
import { gidOf, withId } from "./values.ts";

/** Starts the ref of a hint at an inventory item, which holds a variant's codes and changes apart from it. */
export const ITEM = "item:";

const VARIANTS: List = {
  query: "variants",
  field: "productVariants",
  size: 50,
  after: (page) => `id:>${page.at(-1)?.id}`,
};
const IDS_PER_PAGE = 250;
const ITEMS_PER_CALL = 100;

const itemNode = z.object({ variants: z.object({ nodes: z.array(withId) }) });
const allCodes = z.object({
  inventoryItem: z.object({ countryHarmonizedSystemCodes: z.object({ nodes: countryCodes }) }).nullable(),
});

const hintAt = (ref: string): Hint => ({ kind: "variant", ref });

async function readVariant({ api }: Reader, ref: string, { node, errors }: Node): Promise<VariantNode | Fault> {
  if (errors.length > 0) return failedToGive(ref, node, errors[0]);
  const parsed = variantNode.safeParse(node);
  if (!parsed.success) return unreadable(ref, node, parsed.error);
  const item = parsed.data.inventoryItem;
  if (item.countryHarmonizedSystemCodes.pageInfo.hasNextPage && !usCodeOf(item)) {
    const { inventoryItem } = await api.read("itemCodes", allCodes, { id: gidOf("InventoryItem", item.id) });
    item.countryHarmonizedSystemCodes.nodes = inventoryItem?.countryHarmonizedSystemCodes.nodes ?? [];
  }
  return parsed.data;
}

function readVariants(reader: Reader, nodes: Map<string, Node>): Promise<Found<VariantNode>> {
  return readEach(nodes, (ref, node) => readVariant(reader, ref, node));
}

export async function variantNodes(reader: Reader, ids: string[]): Promise<Found<VariantNode>> {
  return readVariants(reader, await reader.byId("variantsById", VARIANTS.size, "ProductVariant", ids));
}

const mapped = (found: Found<VariantNode>): Found<StoreVariant> => ({
  ...found,
  records: found.records.map(mapVariant),
});

export function variantReading(reader: Reader): Pick<StoreClient, "variants" | "changedVariants" | "variantsById"> {
  return {
    async variants(cursor) {
      const page = await reader.page(VARIANTS, placeOf(cursor, undefined), "variantIds");
      const nodes = new Map(page.nodes.map((each) => [withId.parse(each.node).id, each]));
      const next = page.next && JSON.stringify(page.next);
      if (page.isBare) return { records: [], hints: [...nodes.keys()].map(hintAt), next };
      const found = await readVariants(reader, nodes);
      return { ...mapped(found), hints: secondChances("variant", found), next };
    },

    /** The ids of the variants that have changed, and then those of the items. */
    async changedVariants(since, cursor) {
      const search = changedSince(since);
      const { ofItems, ...place }: Place & { ofItems?: true } = placeOf(cursor, search);
      const source = ofItems
        ? ({ query: "itemIds", field: "inventoryItems" } as const)
        : ({ query: "variantIds", field: "productVariants" } as const);
      const page = await reader.page(
        { ...source, size: IDS_PER_PAGE, after: (ids) => `${search} AND ${VARIANTS.after(ids)}` },
        place,
      );
      const hints = page.nodes.map(({ node }) => hintAt(`${ofItems ? ITEM : ""}${withId.parse(node).id}`));
      const next = page.next ? { ...page.next, ofItems } : ofItems ? undefined : { search, ofItems: true };
      return { records: [], hints, next: next && JSON.stringify(next) };
    },

    async variantsById(refs) {
      const itemIds = refs.filter((ref) => ref.startsWith(ITEM)).map((ref) => ref.slice(ITEM.length));
      const items = await reader.byId("itemsById", ITEMS_PER_CALL, "InventoryItem", itemIds);
      const owners = [...items.values()].flatMap(({ node }) => itemNode.safeParse(node).data?.variants.nodes ?? []);
      const ids = new Set([...refs.filter((ref) => !ref.startsWith(ITEM)), ...owners.map((variant) => variant.id)]);
      return mapped(await variantNodes(reader, [...ids]));
    },
  };
}
