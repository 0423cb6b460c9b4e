import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { describe, expect, it } from "vitest";
import { sharedPath } from "../support/shared.ts";
import { quoteOf, shippedProgrammes, tariffOf } from "../support/tariff.ts";

const [SHIRT, RACK, PRESS, MIRROR] = ["6109100012", "9403200082", "8479100040", "7009100000"];
const [SOFA, CABINET, LUMBER, CAR, TRUCK] = ["9401616011", "9403409060", "4407110001", "8703230140", "8704230100"];
const [SERVER, DRUG, DRONE, SOLAR, SLAB] = ["8471500150", "3004909218", "8806220000", "8541430010", "6810990020"];
const [HADDOCK, TRAILER, WHISKY, WHEY, MILK] = ["0304725000", "8716390090", "2208306020", "0404100500", "0402101000"];
const SHOE = "6404119020";
const other = (part) => ["section_232_other", part];

const tariff = tariffOf({
  [SHIRT]: {
    general: "16.5%",
    on: [
      ["section_301", "9903.88.15"],
      ["section_338", "9903.03.14"],
    ],
  },
  [RACK]: {
    on: [
      ["section_232", "1b"],
      ["section_338", "9903.03.14"],
    ],
  },
  [MILK]: {
    on: [
      ["section_232", "1b"],
      ["section_338", "9903.03.13"],
    ],
  },
  [PRESS]: { general: "2%", on: [["section_232", "3"]] },
  [MIRROR]: { general: "3.9%", on: [other("auto_parts"), other("truck_parts"), ["section_232", "1b"]] },
  [DRUG]: { general: "5%", on: [other("pharmaceuticals")] },
  [HADDOCK]: { on: [["section_301", "9903.88.03"]] },
  [TRAILER]: {
    on: [
      ["section_301", "9903.88.03"],
      ["section_301", "9903.91.12"],
    ],
  },
  [CAR]: { general: "2.5%" },
  ...Object.fromEntries(
    [SOFA, CABINET, LUMBER, TRUCK, SERVER, DRONE, SOLAR, SLAB, WHISKY, WHEY].map((code) => [code, {}]),
  ),
  [SHOE]: { general: "20%" },
  2208303030: {},
  2208306085: {},
});

const shift = (day, days) => new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10);
const yes = (fact) => ({ tariffFacts: { [fact]: true } });

function charged(program, code, origin, fields, date) {
  const layer = quoteOf(tariff, code, origin, fields, date).breakdown.layers.find((each) => each.program === program);
  return layer && [layer.chapter99Heading, layer.amount];
}

const PERIODS = [
  ["section_232_cars", "2025-04-03", null, CAR, "KE", {}, ["9903.94.01", 250]],
  ["section_232_car_parts", "2025-05-03", null, MIRROR, "KE", yes("carPart"), ["9903.94.05", 250]],
  ["section_232_wood", "2025-10-14", null, LUMBER, "CA", { usmca: true }, ["9903.76.01", 100]],
  ["section_232_trucks", "2025-11-01", null, TRUCK, "KE", {}, ["9903.74.01", 250]],
  [
    "section_232_truck_parts",
    "2025-11-01",
    null,
    MIRROR,
    "KE",
    { tariffFacts: { carPart: false, truckPart: true } },
    ["9903.74.08", 250],
  ],
  ["section_232_semiconductors", "2026-01-15", null, SERVER, "TW", yes("advancedChip"), ["9903.79.01", 250]],
  ["section_122", "2026-02-24", "2026-07-23", SHIRT, "VN", {}, ["9903.03.01", 100]],
  ["section_232", "2026-04-06", null, RACK, "KE", {}, ["9903.82.09", 250]],
  ["section_301_brazil", "2026-07-22", null, SHIRT, "BR", {}, ["9903.05.01", 250]],
  ["section_301_forced_labour", "2026-07-24", null, SHIRT, "VN", {}, ["9903.05.84", 125]],
  ["section_201_quartz", "2026-08-15", null, SLAB, "IN", {}, ["9903.45.30", 250]],
  ["section_338", "2026-08-22", null, SHIRT, "CA", { usmca: true }, ["9903.03.14", 500]],
  ["section_232_drones", "2026-09-03", null, DRONE, "VN", {}, ["9903.08.22", 250]],
  ["section_232_pharmaceuticals", "2026-09-29", null, DRUG, "IN", yes("patentedDrug"), ["9903.04.60", 950]],
  ["section_232_polysilicon", "2026-12-04", null, SOLAR, "VN", {}, [null, 150]],
  ["section_301_nicaragua", "2027-01-01", null, SHIRT, "NI", {}, ["9903.89.01", 100]],
  ["section_301_maritime", "2027-01-10", null, TRAILER, "CN", yes("intermodalChassis"), ["9903.91.12", 1000]],
];

describe("a programme's days", () => {
  it.each(PERIODS)("%s runs from %s to %s", (program, from, until, code, origin, fields, layer) => {
    const on = (date) => charged(program, code, origin, fields, date);
    expect([on(shift(from, -1)), on(from), on(until ?? "2027-12-31")]).toEqual([undefined, layer, layer]);
    if (until) expect(on(shift(until, 1))).toBeUndefined();
  });

  it("are tested for every programme that has any", () => {
    const dated = shippedProgrammes().programmes.filter(({ from, until }) => from || until);
    const tested = PERIODS.map(([program, from, until]) => [program, from, until]);
    expect(dated.map(({ program, from, until = null }) => [program, from, until]).sort()).toEqual(tested.sort());
  });

  it.each([
    ["section_232_wood", "2026-12-31", SOFA, "VN", ["9903.76.02", 250], ["9903.76.02", 300]],
    ["section_232_wood", "2026-12-31", CABINET, "VN", ["9903.76.03", 250], ["9903.76.03", 500]],
    ["section_232_wood", "2026-12-31", SOFA, "IT", ["9903.76.22", 150], ["9903.76.22", 150]],
    ["section_232_wood", "2026-04-30", SOFA, "TW", ["9903.76.02", 250], ["9903.76.24", 150]],
    ["section_301", "2027-01-09", HADDOCK, "CN", undefined, ["9903.88.03", 250]],
    ["section_338", "2026-09-14", RACK, "CA", undefined, ["9903.03.14", 500]],
    ["section_338", "2026-09-14", MILK, "CA", undefined, undefined],
    ["section_232", "2027-12-31", PRESS, "KE", ["9903.82.10", 130], [null, 250]],
    ["section_301_nicaragua", "2027-12-31", SHIRT, "NI", ["9903.89.01", 100], ["9903.89.01", 150]],
  ])("%s at the end of %s, on %s from %s", (program, last, code, origin, before, after) => {
    expect([last, shift(last, 1)].map((date) => charged(program, code, origin, {}, date))).toEqual([before, after]);
  });

  it.each([WHISKY, WHEY])("%s from Canada is banned from 2026-09-29, also with USMCA", (code) => {
    const reasonOn = (date, origin = "CA") => quoteOf(tariff, code, origin, { usmca: true }, date).reason;
    expect([reasonOn("2026-09-28"), reasonOn("2026-09-29")]).toEqual([undefined, "import_banned"]);
    expect(reasonOn("2026-09-29", "MX")).toBeUndefined();
  });
});

describe("a ban", () => {
  it("holds for a code that the schedule lacks, and for one that only a loaded list names", () => {
    expect(quoteOf(tariff, "2203000030", "CA").reason).toBe("import_banned");
    const listed = tariffOf({ [SHIRT]: { on: [["import_bans", "VN"]] } });
    expect(["VN", "CN"].map((origin) => quoteOf(listed, SHIRT, origin).reason)).toEqual(["import_banned", undefined]);
  });

  it("on some lines of a short code makes the rest indicative", () => {
    const { status, warnings } = quoteOf(tariff, "220830", "CA");
    expect([status, warnings.map(({ code }) => code)]).toEqual([
      "indicative",
      expect.arrayContaining(["POSSIBLE_IMPORT_BAN"]),
    ]);
  });
});

describe("the entry's headings", () => {
  const entryOf = (...goods) => {
    const { layers, exemptions, duty } = quoteOf(tariff, ...goods).breakdown;
    const headings = [
      ...layers.map(({ chapter99Heading }) => chapter99Heading),
      ...exemptions.map(({ heading }) => heading),
    ];
    return [
      duty,
      headings
        .filter(Boolean)
        .map((heading) => heading.slice(5))
        .sort()
        .join(" "),
    ];
  };

  it.each([
    [SHIRT, "IT", {}, 165, "05.38"],
    [WHEY, "IT", {}, 100, "05.39"],
    [SHIRT, "MX", { usmca: true }, 0, "05.94"],
    [RACK, "CA", { usmca: true }, 750, "03.14 05.93 82.09"],
    [RACK, "BR", {}, 250, "05.07 05.90 82.09"],
    [RACK, "VN", { weightKg: 1, section_232: { metalWeightKg: 0.1 } }, 125, "05.84 82.03"],
    [RACK, "RU", { section_232: { aluminumSmeltCountry: "RU" } }, 2500, "05.90 85.68"],
    [RACK, "DE", yes("civilAircraft"), 0, "02.76 05.88"],
    [SOFA, "GB", {}, 100, "05.90 76.20"],
    [CABINET, "VN", { tariffFacts: { kitchenCabinet: false } }, 125, "05.84 76.04"],
    [MIRROR, "DE", yes("carPart"), 150, "05.90 74.11 94.53"],
    [MIRROR, "MX", { usmca: true, ...yes("carPart") }, 0, "05.94 74.11 94.06"],
    [MIRROR, "VN", { tariffFacts: { carPart: false } }, 289, "05.90 74.11 82.09 94.06"],
    [CAR, "JP", {}, 150, "05.90 94.41"],
    [CAR, "VN", yes("antiqueVehicle"), 150, "05.84 94.04"],
    [DRUG, "CH", yes("patentedDrug"), 150, "04.62 05.90"],
    [DRUG, "GB", yes("patentedDrug"), 50, "04.63 05.90"],
    [DRONE, "VN", yes("thermalImaging"), 1125, "05.84 08.21"],
    [SLAB, "BR", {}, 375, "05.01 05.27"],
    [HADDOCK, "CN", {}, 125, "05.31 88.69"],
    [SHIRT, "PR", {}, 165, ""],
    [RACK, "US", {}, 0, ""],
  ])("of %s from %s with %j", (code, origin, fields, duty, headings) => {
    expect(entryOf(code, origin, fields)).toEqual([duty, headings]);
  });

  it("are single headings or null throughout the shipped file", () => {
    const rules = shippedProgrammes().programmes.flatMap(({ rates, exemptions = [] }) => [...rates, ...exemptions]);
    const headings = rules.flatMap(({ heading, headingAtCap }) => [heading, headingAtCap]).filter(Boolean);
    expect(headings.filter((heading) => !/^9903\.\d\d\.\d\d$/.test(heading))).toEqual([]);
  });

  const published = sharedPath("data/reference/s301fl_headings.csv");
  it.skipIf(!published)("of the forced-labour duty are the published ones", () => {
    for (const row of parse(readFileSync(published), { columns: true })) {
      const on = (code) =>
        charged("section_301_forced_labour", code, row.origin.replace("EU", "FR"), {}, "2026-08-01")[0];
      expect([on(WHEY), on(SHOE)]).toEqual([row.heading, row.heading_if_base_is_at_or_above_the_cap || row.heading]);
    }
  });
});
