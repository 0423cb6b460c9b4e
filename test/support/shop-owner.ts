// The owner of test/cases/shop knows the goods. These model-labelled codes stand for that knowledge: each article's
// code starts with one of its digits here, and the first is the best.
const CODES = {
  "Algonquin Tee": "6109100040",
  "Loon Graphic Tee": "6109100040",
  "Portage Long Sleeve": "6109100070 611020",
  "Cabin Hoodie": "6110202046",
  "Dockside Crewneck": "6110202046",
  "Muskoka Flannel": "620520",
  "Fireside Joggers": "6104622011",
  "Tamarack Merino Sweater": "6110110030",
  "Drizzle Rain Shell": "6202407511",
  "Trail Shorts": "6203439030",
  "The Toque": "65050060",
  "Camp Cap": "65050020",
  "Work Socks": "611594",
  "Snowday Mittens": "611691",
  "Blanket Scarf": "621420",
  "Market Tote": "4202921500",
  "Daytripper Backpack": "4202921500",
  "Slim Wallet": "4202316000",
  "Everyday Belt": "420330",
  "Cottage Slippers": "64039990",
  "Boreal Candle": "340600",
  "Sugar Shack Candle": "340600",
  "Lakehouse Candle": "340600",
  "Beeswax Tapers": "340600",
  "Cedar Bar Soap": "3401115000",
  "Oatmeal Bar Soap": "3401115000",
  "Winter Lip Balm": "3304995000 330410",
  "Hand Salve": "3304995000",
  "Beard Oil": "330590 330710 330499",
  "Bath Soak": "330730",
  "Amber Maple Syrup": "17022040",
  "Wildflower Honey": "0409000010",
  "Campfire Coffee": "090121",
  "Labrador Tea Blend": "210690 121190",
  "Maple Dark Chocolate": "180632",
  "Enamel Camp Mug": "732394",
  "Stoneware Mug": "6912004400",
  "Trail Bottle": "9617001000",
  "Maple Cutting Board": "4419909100",
  "Linen Tea Towel": "630299",
  "Waxed Apron": "621142",
  "Cast Iron Skillet": "732391",
  "Cork Coasters": "450490 450410",
  "Wooden Spoon": "4419901100",
  "Point Blanket": "630120",
  "Moose Cushion Cover": "630492",
  "Great Lakes Print": "4911914040",
  "Field Notebook": "482010",
  "Greeting Card Set": "490900",
  "2027 Wall Calendar": "491000",
  "Sticker Pack": "491199 491191 391990",
  "Canoe Enamel Pin": "711719",
  "Birch Earrings": "711311",
  "Brass Keychain": "741980 711719",
  "Rockies Puzzle": "950300",
  "Cribbage Board": "950490",
  "Plush Beaver": "950300",
  "Baby Onesie": "611120",
  "Dog Bandana": "420100",
  "Pocket Knife": "8211930035",
};

const codesOf = (name) => CODES[name].split(" ");

export const subheadingOf = (name) => codesOf(name)[0].slice(0, 6);

/** At six digits. */
export function isRight(name, hsCode) {
  return codesOf(name).some((code) => hsCode?.replaceAll(".", "").startsWith(code.slice(0, 6)));
}

/** The option that the owner would choose, or undefined for none of them. */
export function optionFor(name, { options }) {
  const leadsTo = (code) =>
    options.find(({ hsPrefixes }) => hsPrefixes.some((prefix) => code.startsWith(prefix) || prefix.startsWith(code)));
  return codesOf(name).map(leadsTo).find(Boolean);
}
