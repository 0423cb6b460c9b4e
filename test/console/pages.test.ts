import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { agreedAuditor } from "../support/auditor.ts";
import { chromiumPath, useBrowser } from "../support/browser.ts";
import { MC } from "../support/dispatcher.ts";
import { aProduct, newShipper } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";
import { useStandIn } from "../support/stand-in.ts";

const stack = useStack({ vars: { WEBHOOKS_ALLOW_LOOPBACK: "true" } });

test.each(["/", "/docs"])("%s and its files need no key, allow no inline code and can be revalidated", async (path) => {
  const response = await fetch(stack.url + path);
  const policy = response.headers.get("content-security-policy");
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toMatch(/unsafe|https?:|\*/);
  const assets = (await response.text()).match(/\/assets\/[\w.-]+/g);
  for (const file of [path, ...assets]) {
    const etag = (await fetch(stack.url + file, { method: "HEAD" })).headers.get("etag");
    expect((await fetch(stack.url + file, { headers: { "If-None-Match": etag } })).status, file).toBe(304);
  }
});

describe.skipIf(!chromiumPath)("the console's other pages (needs Chromium)", () => {
  const receiver = useStandIn(() => ({ status: 200, body: {} }));
  const visit = useBrowser(stack);

  async function signedIn() {
    const shipper = await newShipper(stack);
    return { shipper, api: shipper.api, user: await visit(`/#key=${shipper.api.key}`) };
  }

  test("a wrong key is told so, a right one signs in, and the API reference calls with it", async () => {
    const api = await stack.newAccount();
    const user = await visit("/");
    await user.submit({ "API key": "cl_test_wrong" }, user.page);
    await user.page.getByRole("alert").waitFor();
    await user.check("sign-in");
    expect(user.errors.splice(0)).toEqual([expect.stringContaining("401")]);
    await user.submit({ "API key": api.key }, user.page);

    await user.page.getByRole("navigation").getByRole("link", { name: "API reference" }).click();
    // Swagger UI is slow to draw a document of this size on a busy machine.
    user.page.setDefaultTimeout(90_000);
    const { tags, operationId } = stack.openapi.paths["/api/account"].get;
    await user.page.locator(`.opblock-tag[data-tag="${tags[0]}"]`).click();
    const operation = user.page.locator(`[id$="-${operationId}"].opblock`);
    await operation.locator(".opblock-summary-control").click();
    await user.click("Execute", operation);
    await operation.getByText(api.accountId).first().waitFor();
    expect(user.errors).toEqual([]);
  });

  test("a classification is approved, and settings are saved", async () => {
    const { shipper, api, user } = await signedIn();
    await shipper.syncProducts([aProduct("TEE", { name: "Tee", description: "Men's cotton T-shirt", hsCode: null })]);
    await user.open("Products");
    await user.click("Classify: TEE");
    await user.sees("awaits review");
    await user.check("products");
    await user.act("Edit: TEE", { "Weight of one unit (kg)": "0.2" });
    await user.open("Classifications");
    await user.check("classifications");
    await user.act("Approve: TEE", { "Tariff code": "6109.10.0012" });
    const product = await api.ok("get", "/api/products/TEE");
    expect([product.hsCode.replaceAll(".", ""), product.weightKg]).toEqual(["6109100012", 0.2]);

    await user.open("Settings");
    await user.act("Edit: Invoice defaults", { "Terms of sale": "DDP", Charge: "Freight", "Amount (USD)": "120" });
    await user.sees("Freight $120.00");
    await user.check("settings");
    expect(user.errors).toEqual([]);
  });

  test("products show their kits, are marked as not shipped, and download", async () => {
    const { shipper, api, user } = await signedIn();
    await shipper.syncProducts([
      aProduct("TEE", { name: "Tee - S", group: "harbour-tee", customsDescription: "Men's knitted cotton T-shirt" }),
      { sku: "SET", name: "Two tees", components: [{ productId: "TEE", quantity: 2 }] },
      { id: "PDF", sku: "PDF", name: "Pattern" },
    ]);
    await user.open("Products");
    await user.click("Edit: PDF");
    await user.dialog.getByLabel("Needs no shipping").check();
    await user.submit({ Group: "patterns", "Customs description": "Knitting pattern" });
    await user.dialog.waitFor({ state: "hidden" });
    const saved = {
      name: "Pattern",
      group: "patterns",
      customsDescription: "Knitting pattern",
      requiresShipping: false,
    };
    expect(await api.ok("get", "/api/products/PDF")).toMatchObject(saved);
    await user.sees("2 × TEE");
    await user.check("products-with-kit");
    const [file] = await Promise.all([user.page.waitForEvent("download"), user.click("Download CSV")]);
    expect(await text(await file.createReadStream())).toContain("PDF,Pattern,patterns");
    await user.click("Edit: SET");
    await user.sees("2 × Tee - S");
    await user.check("kit");
    expect(user.errors).toEqual([]);
  });

  test("screens, loads and findings have their actions", async () => {
    const { api, user } = await signedIn();
    await user.open("Carrier screens");
    for (const number of [MC.noAuthority, MC.high]) await user.act("Screen a carrier", { "MC number": number });
    await user.sees(`MC ${MC.high}`);
    await user.check("screens");
    const ruling = { "Your name": "Dispatch lead", Why: "Insurance was confirmed by phone." };
    await user.act("Waive", ruling);
    await user.act("Approve", ruling);
    await user.sees(/^Approved$/);

    await user.open("Loads");
    await user.act("Add load", { "Load number": "L-1" });
    await user.act("Mark assigned");
    await user.sees("Mark loaded");
    await user.check("loads");

    const auditor = await agreedAuditor(api);
    await auditor.overbill(2);
    await user.open("Parcel findings");
    await user.act("Dispute");
    await user.sees("Record credit");
    await user.check("findings");
    await user.act("Record credit", { "Carrier's reference": "CM-1", "Confirmed by": "Credit note" });
    expect(await auditor.findings("workflowStatus=CREDITED")).toMatchObject([{ creditedAmount: 2 }]);
    await user.open("Uploads");
    await user.check("uploads");
    expect(user.errors).toEqual([]);
  });

  test("on a phone, a page that could not load says so and can be tried again", async () => {
    const { user } = await signedIn();
    await user.page.route("**/api/products?*", (request) => request.abort());
    await user.page.setViewportSize({ width: 375, height: 740 });
    await user.click("Menu");
    await user.open("Products");
    await user.sees("could not be reached");
    await user.check("unreachable");
    await user.page.unrouteAll();
    await user.click("Try again");
    await user.sees("Harbour hoodie");
  });

  test("a key is made and revoked, and a webhook is tested", async () => {
    const { user } = await signedIn();
    await user.open("API keys");
    await user.click("Create key");
    await user.dialog.getByLabel("Read only").check();
    await user.check("key-presets");
    await user.submit({ Name: "Reports" });
    const made = stack.client(await user.dialog.locator(".secret").textContent());
    expect([(await made.get("/api/account")).status, (await made.patch("/api/account", {})).status]).toEqual([
      200, 403,
    ]);
    await user.page.keyboard.press("Escape");
    await user.sees("Reports");
    await user.check("keys");
    await user.act("Revoke: Reports");
    expect((await made.get("/api/account")).status).toBe(401);

    await user.open("Webhooks");
    await user.click("Add endpoint");
    await user.submit({ URL: `${receiver.url}/events` });
    await user.sees("Signing secret");
    await user.click("Close the dialog");
    await user.sees("Enabled");
    await user.check("webhooks");
    await user.page.getByRole("link", { name: "/events" }).click();
    await user.click("Send a test");
    await user.sees("Answered 200");
    await user.check("deliveries");
    expect(user.errors).toEqual([]);
  });
});
