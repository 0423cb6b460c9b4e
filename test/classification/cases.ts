import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";

/** The answer of a person who knows the code. */
export function answerFrom({ id, options }, code) {
  return { [id]: options.find(({ hsPrefixes }) => hsPrefixes.some((prefix) => code.startsWith(prefix)))?.id ?? null };
}

export function shopArticles() {
  const rows = parse(readFileSync(new URL("../cases/shop/products_export.csv", import.meta.url)), { columns: true });
  return rows
    .filter((row) => row.Title)
    .map((row) => ({ name: row.Title, category: row.Type, description: row["Body (HTML)"].replace(/<[^>]*>/g, "") }));
}

/** Model-labelled. Where the listing leaves a fact open, the code is for one that the classifier does not assume. */
export const SHOP_CODES = {
  "Algonquin Tee": "6109100040",
  "Loon Graphic Tee": "6109100012",
  "Portage Long Sleeve": "6109100012",
  "Cabin Hoodie": "6110202041",
  "Dockside Crewneck": "6110202044",
  "Muskoka Flannel": "6205202067",
  "Fireside Joggers": "6104622011",
  "Tamarack Merino Sweater": "6110110015",
  "Drizzle Rain Shell": "6202404500",
  "Trail Shorts": "6203439030",
  "The Toque": "6505006090",
  "Camp Cap": "6505002060",
  "Work Socks": "6115940000",
  "Snowday Mittens": "6116910000",
  "Blanket Scarf": "6214200000",
  "Market Tote": "4202921500",
  "Daytripper Backpack": "4202921500",
  "Slim Wallet": "4202316000",
  "Everyday Belt": "4203300000",
  "Cottage Slippers": "6403596060",
  "Boreal Candle": "3406000000",
  "Sugar Shack Candle": "3406000000",
  "Lakehouse Candle": "3406000000",
  "Beeswax Tapers": "3406000000",
  "Cedar Bar Soap": "3401115000",
  "Oatmeal Bar Soap": "3401115000",
  "Winter Lip Balm": "3304100000",
  "Hand Salve": "3304995000",
  "Beard Oil": "3305900000",
  "Bath Soak": "3307301000",
  "Amber Maple Syrup": "1702204070",
  "Wildflower Honey": "0409000010",
  "Campfire Coffee": "0901210049",
  "Labrador Tea Blend": "2106909987",
  "Maple Dark Chocolate": "1806329000",
  "Enamel Camp Mug": "7323940080",
  "Stoneware Mug": "6912004400",
  "Trail Bottle": "9617001000",
  "Maple Cutting Board": "4419909100",
  "Linen Tea Towel": "6302991510",
  "Waxed Apron": "6211421092",
  "Cast Iron Skillet": "7323915040",
  "Cork Coasters": "4504900000",
  "Wooden Spoon": "4419901100",
  "Point Blanket": "6301200010",
  "Moose Cushion Cover": "6304920000",
  "Great Lakes Print": "4911914040",
  "Field Notebook": "4820102060",
  "Greeting Card Set": "4909004000",
  "2027 Wall Calendar": "4910006000",
  "Sticker Pack": "3919905060",
  "Canoe Enamel Pin": "7117199000",
  "Birch Earrings": "7113115000",
  "Brass Keychain": "7419805050",
  "Rockies Puzzle": "9503000090",
  "Cribbage Board": "9504906000",
  "Plush Beaver": "9503000071",
  "Baby Onesie": "6111206010",
  "Dog Bandana": "4201006000",
  "Pocket Knife": "8211930035",
};

const named = (code, ...names) => names.map((name) => [code, { name }]);

/** The start of the right code, model-labelled, and a listing. */
export const MISLEADING = [
  // The title and the category outrank the description.
  [
    "620130",
    {
      name: "Business Jacket",
      category: "men's coats & jackets",
      description: "From Baby & Company. 100% cotton, woven.",
    },
  ],
  ["711311", { name: "Birch Earrings", description: "Sterling silver studs." }],
  ["852349", { name: "Guitar Heroes Greatest Hits", category: "Music > CDs" }],
  ...named("9506114010", "Snowboard"),
  ...named("520710", "Six-strand embroidery floss", "Anchor Six Strand Floss - 403"),
  ...named("330620", "Mint dental floss"),
  // The last noun names the goods, also when the vocabulary lacks it.
  ...named("691110", "Porcelain salt cellars", "Porcelain mustard caddy"),
  ...named("7013", "Glass drinking straws"),
  ...named("830629", "Silver plated candle snuffer"),
  ...named("741980", "Brass candle douter"),
  ...named("392690", "Stitch markers", "Polymer clay cutter"),
  ...named("340111", "Coffee and Oatmeal Soap"),
  ...named("330410", "Lip balm honey"),
  ...named("711719", "Cute Frog with Knife Enamel Pin", "18k gold plated hoop earrings", "18k plated ring"),
  ...named("711319", "18k obsidian earrings", "14k ring"),
  ...named("711311", "Sterling silver ear rings"),
  ...named("851660", "Compact airfryer"),
  ...named("6505002060", "Woven cotton baseball cap"),
  ...named("940360", "Solid Oak Side Table with Glass Top"),
  ...named("4911914040", "Art print"),
  ...named("170220", "Sirop d'érable pur"),
  ...named("6505003090", "Tuque en laine mérinos pour femme"),
  ...named("6110202041", "Chandail à capuchon homme, 80% coton 20% polyester"),
  ...named("711311", "Boucles d'oreilles en argent sterling"),
  ...named("330300", "Eau de toilette 50 ml"),
  ...named(
    undefined,
    "Bidule machin truc",
    "Mystery bundle 3",
    "Pink eyeballs",
    "Butterflies",
    "Custom order for Sarah",
  ),
];
