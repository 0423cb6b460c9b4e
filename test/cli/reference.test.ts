import { execFile } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { beforeAll, beforeEach, expect, it } from "vitest";
import { migrate } from "../../cli/migrate.ts";
import { download } from "../../cli/reference/download.ts";
import { loadFiles } from "../../cli/reference/load.ts";
import { folderOf, loadInto, shipProgrammes } from "../support/reference.ts";
import { aProduct, newShipper } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";
import { useStandIn } from "../support/stand-in.ts";
import { shippedProgrammes, warningOf } from "../support/tariff.ts";

const row = (htsno, indent, description, general = "") => ({
  htsno,
  indent,
  description,
  general,
  special: "",
  other: "",
  units: [],
});

/** An invented chapter of one line, which inherits its rate past an unnumbered row. */
const chapter = (digits, rate) => [
  row(`${digits}09`, "0", "Widgets:"),
  row(`${digits}09.10.00`, "1", "Of <i>cotton</i>", rate),
  row("", "2", "For adults:", " "),
  row(`${digits}09.10.00.12`, "3", "Other"),
];
const schedule = (rate, chapters = 97) =>
  JSON.stringify(Array.from({ length: chapters }, (_, at) => chapter(String(at + 1).padStart(2, "0"), rate)).flat());

let faults;
const publisher = useStandIn(({ url }) => {
  const fault = faults.findIndex(({ at }) => url.includes(at));
  if (fault >= 0) return faults.splice(fault, 1)[0];
  if (url === "/currentRelease") return { body: { name: "2027HTSRev3" } };
  const digits = /from=(\d\d)00&to=\d\d99&format=JSON/.exec(url)?.[1];
  if (digits) return { body: chapter(digits, "11%") };
  if (url.includes("common")) return { body: "hts_code,condition\n61091000,full\n85183020,aircraft" };
  const sample = `cli/reference/data/sample${url}`;
  return existsSync(sample) ? { body: readFileSync(sample) } : { status: 404 };
});
const stack = useStack({ consumeQueues: false });
let api;
beforeAll(async () => {
  api = await stack.newAccount();
});
beforeEach(() => {
  faults = [];
});

const lookUp = () => api.ok("get", "/api/tariff/lookup?code=6109100012");
const versions = async () => (await api.ok("get", "/api/tariff/reference-data")).data;

function clearlane(args, env) {
  const sources = { USITC_BASE_URL: publisher.url, TARIFF_LISTS_BASE_URL: publisher.url };
  return new Promise((resolve) => {
    const options = { env: { PATH: process.env.PATH, ...sources, ...env } };
    execFile(process.execPath, ["cli/bin.js", "reference", ...args], options, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, output: stdout + stderr }),
    );
  });
}

it("replaces only the datasets that it is given, once, and a migration keeps them", async () => {
  const before = await versions();
  const folder = folderOf({ "hts_2027_rev_1.json.gz": gzipSync(schedule("10%")) });
  await loadInto(stack, folder);
  expect(await lookUp()).toMatchObject({
    lines: [{ fullDescription: "Widgets > Of cotton > For adults > Other", rates: { general: "10%" } }],
    schedule: { revision: "2027 Revision 1", sample: false, asOf: null },
  });
  const after = await versions();
  expect(after.filter(({ id }) => !before.some((old) => old.id === id))).toMatchObject([{ dataset: "schedule" }]);
  await loadInto(stack, folder);
  await migrate(stack.databaseUrl);
  expect(await versions()).toEqual(after);
});

it.each([
  [{ "hts.json": schedule("12%").slice(0, -40) }, "hts.json: it is not JSON"],
  [{ "hts.json.gz": gzipSync(schedule("12%")).subarray(0, 200) }, "cannot be unpacked"],
  [{ "hts.json": "[]" }, "holds no rows"],
  [{ "hts.json": schedule("12%", 60) }, "lacks whole chapters"],
  [
    { "hts.json": schedule("12%"), "s301_product_lists.csv": "hts8,ch99_code\n1012100,9903.88.15" },
    "row 2, hts8: A digit is missing",
  ],
  [{ "hts.json": schedule("12%"), "s338_products.csv": "<html>Not found</html>" }, "s338_products.csv: "],
  [{ "hts.json": schedule("12%"), "programmes.json": '{"revision": "x"}' }, "programmes.json: asOf"],
  [{ "hts_a.json": "[]", "hts_b.json": "[]" }, "Keep one"],
  [{ "notes.txt": "" }, "holds no reference file"],
])("leaves the old data in force after bad files (%#)", async (files, message) => {
  const before = await versions();
  await expect(async () => loadInto(stack, folderOf(files))).rejects.toThrow(message);
  expect(await versions()).toEqual(before);
  expect((await lookUp()).lines[0].rates.general).toBe("10%");
});

it("takes new fees without a release", async () => {
  const programmes = JSON.parse(readFileSync("cli/reference/data/programmes.json", "utf8"));
  programmes.fees.push({ ...programmes.fees.at(-1), from: "2027-10-01", until: "2028-09-30", informalFee: 3.01 });
  await loadInto(stack, folderOf({ "programmes.json": JSON.stringify(programmes) }));
  const request = { productValue: 10, hsCode: "6109100012", originCountry: "KE", destinationCountry: "US" };
  const { breakdown } = await api.ok("post", "/api/trade/landed-cost", { ...request, entryDate: "2027-10-01" });
  expect(breakdown).toMatchObject({ duty: 1, fees: 3.01 });
});

it("stops a download at a fault in the schedule", async () => {
  faults = [{ at: "from=4000", body: "<html>Maintenance</html>" }];
  await expect(download({ usitc: publisher.url, lists: publisher.url }, () => {})).rejects.toThrow(
    "not the rows of chapter 40",
  );
});

it("updates from the publishers, past a passing fault, and keeps the lists that are missing or bad", async () => {
  faults = [
    { at: "from=0500", status: 503 },
    { at: "s338", status: 404 },
    { at: "s232", body: "<html>Moved</html>" },
  ];
  const before = await versions();
  const { code, output } = await clearlane(["update"], { DATABASE_URL: stack.databaseUrl });
  expect([code, output]).toEqual([0, expect.stringContaining("chapter 99 of 99")]);
  expect(output).toMatch(/s338_products.csv: .*404.*stays as it was/);
  expect(output).toMatch(/s232_annex_products.csv: .*stays as it was/);
  expect(await lookUp()).toMatchObject({
    lines: [{ rates: { general: "11%" } }],
    schedule: { revision: "2027 Revision 3" },
  });
  const fresh = (await versions()).filter(({ id }) => !before.some((old) => old.id === id));
  expect(fresh.map(({ dataset, provisional }) => [dataset, provisional])).toEqual(
    ["forced_labour_conditional", "forced_labour_exemptions", "schedule", "section_301"].map((name) => [name, false]),
  );
});

it("keeps a list whose download lacks its newest change", async () => {
  const list = (day) => `hts_code,ch99_heading,valid_from,valid_until\n61091000,9903.03.14,${day},`;
  await loadInto(stack, folderOf({ "s338_products.csv": list("2026-10-30") }));
  const [before, lines] = [await versions(), []];
  const file = { name: "s338_products.csv", source: "tracker", bytes: Buffer.from(list("2026-09-15")), optional: true };
  await loadFiles(stack.databaseUrl, [file], { report: (line) => lines.push(line) });
  expect([await versions(), lines.at(-1)]).toEqual([before, expect.stringContaining("lacks the change of 2026-10-30")]);
});

it("names the successors of a code that a schedule ends, and tells the accounts that use it", async () => {
  const [shipper, bystander] = [await newShipper(stack), await newShipper(stack)];
  await shipper.api.ok("patch", "/api/account", { signer: { name: "Desk", email: "desk@shop.example" } });
  await shipper.syncProducts([aProduct("TEE\nPay here", { id: "TEE", hsCode: "6109.10.0012" })]);
  const lines = [];
  const renumbered = folderOf({ "hts.json": schedule("11%").replace("6109.10.00.12", "6109.10.00.15") });
  for (const asOf of ["2027-07-01", "2027-07-08"])
    await loadInto(stack, renumbered, { asOf, report: (line) => lines.push(line) });
  expect(lines.filter((line) => line.includes("ended"))).toEqual([
    expect.stringContaining("Products that have one: 1."),
  ]);
  await stack.drain();

  const affected = { sku: "TEE\nPay here", hsCode: "6109.10.0012", successors: ["6109.10.0015"] };
  expect((await shipper.api.ok("get", "/api/tariff/affected-products")).data).toMatchObject([affected]);
  expect(await stack.sql("select account_id, payload from events where type = 'products.codes_ended'")).toMatchObject([
    { account_id: shipper.accountId, payload: { count: 1, products: [affected] } },
  ]);
  expect(await shipper.mailbox()).toMatchObject([
    { to: "desk@shop.example", text: expect.stringMatching(/TEE Pay here.*6109.10.0015/) },
  ]);
  expect((await bystander.api.ok("get", "/api/tariff/affected-products")).data).toEqual([]);

  expect((await api.get("/api/tariff/lookup?code=6109100012")).body.details.successors).toEqual(affected.successors);
  expect(
    (await shipper.planProducts([aProduct(affected.sku, { id: "TEE", hsCode: "6109.10.0012" })])).validationMessages[0],
  ).toMatchObject({
    code: "UNKNOWN_HS_CODE",
    details: { successors: affected.successors },
  });
});

it("warns once a release ships newer programmes than the operator's", async () => {
  const request = { productValue: 10, hsCode: "0109100012", originCountry: "KE", destinationCountry: "US" };
  const isWarned = async () =>
    warningOf(await api.ok("post", "/api/trade/landed-cost", request), "PROGRAMMES_OUTDATED") !== undefined;
  expect(await isWarned()).toBe(false);
  await shipProgrammes(stack, { ...shippedProgrammes(), revision: "next", asOf: "2027-03-01" });
  expect(await isWarned()).toBe(true);
  expect((await versions()).find(({ dataset }) => dataset === "rules").source).toBe("programmes.json");
});

it("loads into a local stack that is not running", async () => {
  const [folder, env] = [folderOf({ "hts.json": schedule("12%") }), { DATA_DIR: folderOf({}) }];
  expect(await clearlane(["load", folder], env)).toEqual({ code: 0, output: expect.stringContaining("291 rows") });
  expect((await clearlane(["load", folder], env)).output).toContain("hts.json: already in force");
});
