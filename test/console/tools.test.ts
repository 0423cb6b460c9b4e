import { text } from "node:stream/consumers";
import { beforeAll, describe, expect, test } from "vitest";
import { agreedAuditor } from "../support/auditor.ts";
import { chromiumPath, useBrowser } from "../support/browser.ts";
import { folderOf, fullReference, loadInto } from "../support/reference.ts";
import { aProduct, newShipper } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const MEASURES = `jurisdiction,case,type,country,product,hs_codes,rate_percent
US,A-000-001,dumping,VN,Example sweatshirts,6110.20.2041,35.5
`;

/** A field's or a code's name, as in `tariffFacts`, `section_232` or `AT_RISK`. */
const API_WORDING = /\b[a-z]{2,}[A-Z]\w+|\b(?!cl_)\w+_\w|\/api\//;

describe.skipIf(!chromiumPath)("duty, anti-dumping, claims and sandboxes in the console (needs Chromium)", () => {
  const stack = useStack();
  const visit = useBrowser(stack);
  beforeAll(async () => {
    // Pictures are more telling with the whole schedule.
    if (process.env.SCREENSHOTS && fullReference) await loadInto(stack, fullReference);
    await loadInto(stack, folderOf({ "trade_measures.csv": MEASURES }));
  }, 240_000);

  async function check(user, name) {
    await user.check(name);
    const shown = await user.page.locator("main, dialog").allInnerTexts();
    expect.soft(shown.join(), name).not.toMatch(API_WORDING);
  }

  async function open(api, page) {
    const user = await visit(`/#key=${api.key}`);
    await user.open(page);
    return user;
  }

  test("a code is found, and its duty is the API's", async () => {
    const api = await stack.newAccount();
    const user = await open(api, "Tariff search");
    await user.submit({ "Words, or the start of a code": "cotton tee" }, user.page);
    await user.sees("only a guess");
    await check(user, "tariff-guess");
    await user.submit({ "Words, or the start of a code": "cotton t-shirts" }, user.page);
    await user.sees("6109.10.0012");
    await check(user, "tariff-search");
    await user.page.getByRole("link", { name: "Calculate duty: 6109.10.0012" }).click();

    async function expectTotal(goods) {
      const request = { originCountry: "CN", destinationCountry: "US", productValue: 1000, ...goods };
      const { total } = (await api.ok("post", "/api/trade/landed-cost", request)).breakdown;
      const amount = total.toLocaleString("en-US", { style: "currency", currency: "USD" });
      await user.page.getByRole("row", { name: `Landed cost ${amount}` }).waitFor();
    }
    await user.submit({ "Made in": "China", "Value (USD)": "1000" }, user.page);
    await expectTotal({ hsCode: "6109.10.0012" });
    await check(user, "calculator");

    await user.submit({ "Tariff code": "4911.91.4040" }, user.page);
    await user.sees("Is it informational material");
    await check(user, "calculator-question");
    await user.click("No: Is it informational material");
    await expectTotal({ hsCode: "4911.91.4040", tariffFacts: { informationalMaterial: false } });
    for (const hsCode of ["7615.10.3025", "0409.00.0010"]) {
      await user.submit({ "Tariff code": hsCode }, user.page);
      await user.sees(`${hsCode} from China`);
      await check(user, `calculator-${hsCode}`);
    }

    await user.submit({ "Tariff code": "6109.10.9999" }, user.page);
    await user.sees("No estimate");
    await check(user, "calculator-unknown");
    expect(user.errors).toEqual([]);
    await user.submit({ "Made in": "Atlantis" }, user.page);
    await user.page.getByRole("alert").waitFor();
    await check(user, "calculator-refused");
  });

  test("the catalog is screened, and a match is dismissed", async () => {
    const shipper = await newShipper(stack);
    await shipper.syncProducts([
      aProduct("SWEAT", { name: "Harbour sweatshirt", hsCode: "6110.20.2041", countryOfOrigin: "VN" }),
      aProduct("CANDLE", { name: "Beeswax candle", hsCode: "3406.00.0000", countryOfOrigin: "CN" }),
      aProduct("MUG", { name: "Stoneware mug", hsCode: null }),
    ]);
    const user = await open(shipper.api, "Anti-dumping");
    await user.click("Screen all products");
    await user.click("It does not apply: SWEAT");
    await user.sees("A-000-001");
    await check(user, "anti-dumping-decision");
    await user.submit({ Why: "Ours are woven." });
    await user.sees("You said it does not apply");
    await user.page.getByLabel("Show").selectOption("All");
    await user.sees("Stoneware mug");
    await check(user, "anti-dumping");
    const { result } = await shipper.api.ok("get", "/api/sima/results/SWEAT/evidence");
    expect([result.screeningAuthority, result.workflowStatus, user.errors]).toEqual(["US", "DISMISSED", []]);
  });

  test("disputed findings become a claim, which is filed and credited in part", async () => {
    const api = await stack.newAccount();
    const auditor = await agreedAuditor(api);
    await auditor.batch("dispute", await auditor.overbill(3));
    const [first, second] = await auditor.findings();
    const user = await open(api, "Parcel claims");
    await user.sees("3 disputed findings");
    await check(user, "claims-ready");
    await user.act("Make a claim: UPS");
    const [file] = await Promise.all([user.page.waitForEvent("download"), user.click("Download CSV")]);
    expect(await text(await file.createReadStream())).toContain(first.trackingNumber);
    await user.act("Mark filed", { "Carrier's case number": "CASE-88120" });

    await user.click("Record credit");
    await user.dialog.getByText("credited less").click();
    await check(user, "claim-credit");
    const less = { [first.trackingNumber]: "1.50", [second.trackingNumber]: "" };
    await user.submit({ ...less, "Carrier's reference": "CM-1", "Confirmed by": "Credit note" });
    await user.sees("$3.50");
    await check(user, "claim");
    expect(await auditor.finding(second.id)).toMatchObject({ workflowStatus: "SUBMITTED" });
    await user.open("Parcel claims");
    await user.sees("CASE-88120");
    await check(user, "claims");
    expect(user.errors).toEqual([]);
  });

  test("a sandbox is made, opened, reset and deleted", async () => {
    const api = await stack.newAccount({ name: "Maple & Moss", mode: "live" });
    const user = await open(api, "Sandboxes");
    await user.click("Create sandbox");
    await user.submit({ Name: "Rehearsal" });
    const sandbox = stack.client(await user.dialog.locator(".secret").textContent());
    await user.click("Close the dialog");
    await user.sees("Rehearsal");
    await check(user, "sandboxes");

    await user.click("Open: Rehearsal");
    const opening = user.page.context().waitForEvent("page");
    await user.dialog.getByRole("link", { name: "Open in a new tab" }).click();
    await (await opening).getByRole("link", { name: "Sandbox mailbox" }).waitFor();
    await user.act("Reset: Rehearsal");
    expect((await sandbox.ok("get", "/api/products")).data).toEqual([]);
    await user.act("Delete: Rehearsal");
    expect([(await sandbox.get("/api/account")).status, user.errors]).toEqual([401, []]);
  });

  test("a key gets the abilities that were ticked", async () => {
    const user = await open((await newShipper(stack)).api, "API keys");
    await user.click("Create key");
    await user.dialog.getByRole("radio", { name: "Custom" }).check();
    await user.dialog.getByLabel("See orders").check();
    await check(user, "key-custom");
    await user.dialog.getByLabel("Change settings").check();
    await user.dialog.getByText("Limit it further").click();
    await user.dialog.getByRole("combobox").selectOption({ index: 1 });
    await user.submit({ Name: "Reports" });
    await user.sees('cannot have "Change settings"');
    await user.dialog.getByLabel("Change settings").uncheck();
    await user.click("Create key", user.dialog);
    const made = stack.client(await user.dialog.locator(".secret").textContent());
    expect((await made.ok("get", "/api/session")).scopes).toEqual(["orders:read"]);
  });
});
