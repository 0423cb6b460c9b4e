import fc from "fast-check";
import { expect, test } from "vitest";
import { describeForCustoms } from "../../src/classification/description.ts";
import { idOf } from "../../src/classification/questions/answers.ts";
import { SHOP_CODES, shopArticles } from "./cases.ts";

const shop = new Map(
  shopArticles().map((each) => [each.name, describeForCustoms(each, { hsCode: SHOP_CODES[each.name] })]),
);

test.each([
  ["Cork Coasters", "Cork coasters"],
  ["Cabin Hoodie", "Knitted hooded sweatshirt, 80% cotton, 20% polyester"],
  ["Algonquin Tee", "Unisex knitted T-shirt, 100% organic cotton"],
  ["The Toque", "Knitted acrylic beanie hat"],
  ["Birch Earrings", "Sterling silver earrings"],
  ["Lakehouse Candle", "Soy wax candle"],
  ["Wildflower Honey", "Raw honey in a glass jar"],
  ["Cedar Bar Soap", "Cold process bar soap"],
  ["Linen Tea Towel", "Tea towel, 100% linen"],
  ["Dog Bandana", "Cotton dog bandana"],
])("the shop's %s is declared as %s", (name, description) => {
  expect(shop.get(name)).toBe(description);
});

test.each([
  ["no material that nobody gave", { name: "Harbour Mug" }, undefined, "Mug"],
  ["the material that the code is for", { name: "Harbour Mug" }, "6912.00.4400", "Ceramic mug"],
  [
    "the plating that the shop gave",
    { name: "Silver plated candle snuffer" },
    "830629",
    "Silver plated candle snuffer",
  ],
  ["no material of a part", { name: "Solid Oak Side Table with Glass Top" }, "940360", "Solid oak side table"],
  ["no material that the goods are for", { name: "Drill bit for metal wood" }, "820750", "Drill bit"],
  ["no material of a title", { name: "The Glass Castle", category: "Books" }, "490199", "Book"],
  ["goods for a brand", { name: "Upper Deck Young Guns #451" }, "491199", "Sports trading cards"],
  ["English for French", { name: "Sac à dos en toile" }, "420292", "Canvas backpack"],
  [
    "the code's goods for unknown ones",
    { name: "Zarnok", description: "Set of four." },
    "441990",
    "Wooden kitchenware: Zarnok",
  ],
  ["the code's goods where the words disagree", { name: "Guitar" }, "950300", "Toy, doll, model or puzzle: Guitar"],
  ["the name alone if nothing else is known", { name: "Zarnok", description: "Set of four." }, undefined, "Zarnok"],
  [
    "a full description as it is",
    { name: "Cabin", description: "Men's knitted cotton hooded sweatshirt, lined" },
    "611020",
    "Men's knitted cotton hooded sweatshirt, lined",
  ],
])("it gives %s", (_name, listing, hsCode, description) => {
  expect(describeForCustoms(listing, { hsCode })).toBe(description);
});

test("an answer supplies what the listing leaves out", () => {
  const answers = { [idOf("material", ["621420", "621430"])]: idOf("wool", ["621420"]) };
  expect(describeForCustoms({ name: "Harbour Scarf" }, { answers })).toBe("Wool scarf");
});

test("any text gives one short, well-formed line", () => {
  const word = fc.oneof(
    fc.constantFrom("mug", "cotton", "50%", "for", "en", "laine", "\n", "tee"),
    fc.string({ unit: "grapheme" }),
  );
  const text = fc.array(word, { maxLength: 80 }).map((words) => words.join(" "));
  const property = fc.property(
    text,
    text,
    fc.constantFrom(undefined, "691200", "610910"),
    (name, description, hsCode) => {
      const line = describeForCustoms({ name, description }, { hsCode });
      expect([line.length <= 300, line.isWellFormed(), line.includes("\n")]).toEqual([true, true, false]);
    },
  );
  fc.assert(property, { seed: 16 });
});
