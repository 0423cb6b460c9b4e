type Dimension = "count" | "pairs" | "mass" | "volume" | "proof" | "area";

export interface Unit {
  dimension: Dimension;
  /** In pieces, pairs, kilograms, liters, proof liters or square meters. */
  size: string;
}

const UNITS: [names: string, dimension: Dimension, size: string][] = [
  ["each ea no number pc piece unit item article head set", "count", "1"],
  ["doz dozen dzpc", "count", "12"],
  ["hundred", "count", "100"],
  ["gross", "count", "144"],
  ["1000 thousand", "count", "1000"],
  ["pr pair", "pairs", "1"],
  ["dozpr dozenpair dpr", "pairs", "12"],
  ["g gram", "mass", "0.001"],
  ["lb pound", "mass", "0.45359237"],
  ["kg kilogram", "mass", "1"],
  ["t tonne", "mass", "1000"],
  ["ml", "volume", "0.001"],
  ["l liter litre", "volume", "1"],
  ["gal gallon", "volume", "3.785411784"],
  ["bbl barrel", "volume", "158.987294928"],
  ["m3", "volume", "1000"],
  ["pfliter pfl proofliter", "proof", "1"],
  ["m2 sqm", "area", "1"],
];

/** A unit as the schedule or a shipper writes it: `doz.`, `Pairs`, `m²`. */
export function readUnit(text: string): Unit | undefined {
  const name = text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[.,\s]/g, "");
  const spellings = [name, name.replace(/s$/, "")];
  const entry = UNITS.find(([names]) => names.split(" ").some((known) => spellings.includes(known)));
  return entry && { dimension: entry[1], size: entry[2] };
}
