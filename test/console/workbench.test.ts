import { describe, expect, test } from "vitest";
import { chromiumPath, useBrowser } from "../support/browser.ts";
import { newShipper } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const listed = (name, fields) => ({ id: name.replace(/\W/g, ""), sku: name, name, weightKg: 0.2, ...fields });

describe.skipIf(!chromiumPath)("the workbench (needs Chromium)", () => {
  const stack = useStack();
  const visit = useBrowser(stack);

  test("a blocked plan leads to its articles, which are settled by keyboard", async () => {
    const shipper = await newShipper(stack);
    const product = (id) => shipper.api.ok("get", `/api/products/${id}`);
    const { exportId } = await shipper.planProducts([
      listed("A Sweater", { description: "Warm." }),
      listed("B Tee - S", { group: "tee", description: "Men's knitted cotton T-shirt" }),
      listed("B Tee - M", { group: "tee", description: "Men's knitted cotton T-shirt" }),
      listed("C <b>Zzyzx</b>", { countryOfOrigin: "CN" }),
    ]);
    const user = await visit(`/#key=${shipper.api.key}`);
    const { page, dialog } = user;
    await page.getByRole("link", { name: exportId }).click();
    await user.sees("Not known yet");
    await page.getByText("Show each").first().click();
    await user.sees("B Tee - M");
    await user.check("readiness-groups");
    await page.getByRole("link", { name: "Open in the workbench: No tariff code" }).click();
    await user.sees("All 3");
    await user.check("workbench-from-plan");

    const [sweater, tee, unknown] = await page.locator("li.article").all();
    const inDialog = async (key, fields) => {
      await page.keyboard.press(key);
      await user.submit(fields);
    };
    await page.keyboard.press("q");
    while ((await sweater.locator(".question").count()) > 0) {
      await sweater.locator("input").focus();
      await Promise.all([page.waitForResponse("**/api/articles/answer"), page.keyboard.press("1")]);
      await sweater.getByText("Answer again").waitFor();
    }
    await sweater.locator("input").focus();
    await page.keyboard.press("a");
    await sweater.getByText("Saved").waitFor();
    await page.keyboard.press("ArrowDown");
    await inDialog("d", { "Customs description": "Men's cotton tee, knitted" });
    await tee.getByText("Men's cotton tee, knitted").waitFor();
    await page.keyboard.press("c");
    await dialog.getByLabel("What it is, or its code").fill("6109.10.0012");
    await dialog.getByRole("button").filter({ hasText: /^\d/ }).nth(1).waitFor({ state: "hidden" });
    await user.click(/^6109\.10\.0012/, dialog);
    await tee.getByText("Saved").waitFor();
    expect(await product("BTeeM")).toMatchObject({
      hsCode: "6109.10.0012",
      customsDescription: "Men's cotton tee, knitted",
    });

    await page.keyboard.press("*");
    await inDialog("o", { "Country of origin": "Kanada" });
    await user.sees('Country of origin: "Kanada" is not a country.');
    await user.check("workbench-origin");
    await user.submit({ "Country of origin": "Canada" });
    await sweater.getByText("Canada").waitFor();
    await page.keyboard.press("u");
    await dialog.getByLabel(/^B:/).check();
    await user.check("workbench-usmca");
    await page.keyboard.press("Enter");
    await tee.getByText("USMCA claim B").waitFor();
    expect(await product("CbZzyzxb")).toMatchObject({ countryOfOrigin: "CN", usmca: null });
    await unknown.getByText("C <b>Zzyzx</b>", { exact: true }).first().waitFor();

    await user.click("Plan again and go back");
    await page.getByRole("heading", { name: "No tariff code 1 product" }).waitFor();
    await user.sees("Without goods worth $50.00");
    await user.check("readiness-partly-rated");
    expect(user.errors).toEqual([expect.stringContaining("400")]);
  }, 240_000);

  test("a selection can take in every page", async () => {
    const api = await stack.newAccount();
    const items = Array.from({ length: 105 }, (_, n) => listed(`Cap ${n}`, { hsCode: "6505.00.2060" }));
    await api.ok("post", "/api/products/sync", { items });
    const user = await visit(`/#key=${api.key}`);
    await user.open("Workbench");
    await user.page.locator(".pager").getByText("Next").click();
    await user.sees("Page 2");
    await user.page.getByLabel("Select all on this page").check();
    await user.sees("5 articles selected");
    await user.page.getByText("Select all 105 articles").click();
    await user.sees("105 articles selected");
    await user.act("Set origin", { "Country of origin": "Vietnam" });
    expect((await api.ok("get", "/api/articles?limit=1")).counts).toMatchObject({ all: 105, countryOfOrigin: 0 });
    expect(user.errors).toEqual([]);
  }, 120_000);
});
