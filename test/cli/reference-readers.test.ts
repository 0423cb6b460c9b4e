import { expect, it } from "vitest";
import { readersFor } from "../../cli/reference/files.ts";
import { traceSuccessors } from "../../cli/reference/successors.ts";

/** By dataset, each entry's code and part. */
async function read(name, text) {
  const file = { name, source: name, bytes: Buffer.from(text) };
  const entries = readersFor(name).map(async (reader) => {
    return [reader.dataset, (await reader.read(file)).rows.map(({ prefix, part }) => `${prefix} ${part}`)];
  });
  return Object.fromEntries(await Promise.all(entries));
}

const CONDITIONS = "hts_code,condition\n09011100,full\n8518.30.20,Aircraft\n29242962,pharma\n08059001,ex";

it.each([
  [
    "s301fl_final_common_exemptions.csv",
    CONDITIONS,
    {
      forced_labour_exemptions: ["09011100 full"],
      forced_labour_conditional: ["85183020 aircraft", "29242962 pharma", "08059001 ex"],
    },
  ],
  [
    "s301_brazil_exemptions.csv",
    CONDITIONS,
    {
      brazil_exemptions: ["09011100 full", "08059001 ex"],
      brazil_aircraft: ["85183020 aircraft"],
      brazil_pharmaceutical: ["29242962 pharma"],
    },
  ],
  [
    "s301_brazil_exempt_products.csv",
    "hts8,effective_date_start,effective_date_end\n09011100,NA,NA",
    { brazil_exemptions: ["09011100 full"] },
  ],
  [
    "s301fl_final_country_exemptions.csv",
    "countries,hts_code,condition\n4279;4280,45011000,full\nTW,50072000,full\n2050,61091000,fta",
    { forced_labour_by_country: ["45011000 FR", "45011000 DE", "50072000 TW"] },
  ],
  [
    "s301_exclusions.csv",
    "hts10,heading,whole_line\n5504100000,9903.88.69,yes\n4202923120,9903.88.69,no",
    { china_exclusions: ["5504100000 9903.88.69", "4202923120 9903.88.69 in part"] },
  ],
  [
    "s301_exclusion_lines.csv",
    "ch99_code,hts10\n9903.88.70,8486100000",
    { china_exclusions: ["8486100000 9903.88.70 in part"] },
  ],
  [
    "s232_other_products.csv",
    "hts_prefix,programme,from\n8471,auto_parts,2025-05-03",
    { section_232_other: ["8471 auto_parts"] },
  ],
  ["import_bans.csv", "hts_prefix,origin,from\n22030000,Canada,2026-09-29", { import_bans: ["22030000 CA"] }],
  [
    "hts10_484f_transfers.csv",
    "old_hts10,new_hts10\n9404100000,9404100020\n9802008055,NA",
    { code_transfers: ["9404100000 9404100020"] },
  ],
])("reads %s", async (name, text, entries) => {
  expect(await read(name, text)).toEqual(entries);
});

it.each([
  ["s301fl_conditional_exemptions.csv", "hts_code,condition\n09011100,sometimes", "row 2, condition: Expected one of"],
  [
    "s301fl_final_country_exemptions.csv",
    "countries,hts_code,condition\n9999,45011000,full",
    '"9999" is no known country',
  ],
])("refuses a row of %s that it cannot place", async (name, text, message) => {
  await expect(read(name, text)).rejects.toThrow(message);
});

const trace = (before, after, earlier = {}, transfers = {}) =>
  Object.fromEntries(
    traceSuccessors({
      before,
      after,
      earlier: new Map(Object.entries(earlier)),
      transfers: new Map(Object.entries(transfers)),
    }),
  );

it("names an ended code's successors: the published ones, or else the new lines beside it", () => {
  const [before, after] = [
    ["9404100000", "9404100090"],
    ["9404100020", "9404100050", "9404100090"],
  ];
  expect(trace(before, after)).toEqual({ 9404100000: ["9404100020", "9404100050"] });
  expect(trace(before, after, {}, { 9404100000: ["9404100050"] })).toEqual({ 9404100000: ["9404100050"] });
  expect(trace(before, before, {}, { 9404100000: ["9404100050"] })).toEqual({});
  expect(trace(before, ["0101210010"])).toEqual({ 9404100000: [], 9404100090: [] });
});

it("follows a successor that has ended in its turn, and forgets a code that has come back", () => {
  const earlier = { 9404100000: ["9404100020"] };
  expect(trace(["9404100020"], ["9404100025"], earlier)).toEqual({
    9404100000: ["9404100025"],
    9404100020: ["9404100025"],
  });
  expect(trace(["9404100020"], ["9404100000"], earlier)).toEqual({ 9404100020: ["9404100000"] });
});
