import { describe, expect, test } from "vitest";
import { chromiumPath, useBrowser } from "../support/browser.ts";
import { fullReference, useFullReference } from "../support/reference.ts";
import { Shipper } from "../support/shipper.ts";
import { caseFile } from "../support/shop.ts";
import { isRight, optionFor, subheadingOf } from "../support/shop-owner.ts";
import { useStack } from "../support/stack.ts";

/** Field names such as `hsCode` and `items.0`, and requests. */
const API_WORDING = /\b[a-z]{2,}[A-Z][a-z]+|\b[a-z]+\.\d+\.[a-z]|\b(POST|PATCH|GET) \/|\b[A-Z]+_[A-Z_]+\b|\bSync it/;

/** The page itself counts every press of the mouse or of Enter, and every time that a field is typed in. */
async function countEffort(page) {
  await page.evaluate(() => {
    let typedIn;
    window.effort = 0;
    addEventListener("pointerdown", () => window.effort++, true);
    addEventListener("keydown", ({ key }) => key === "Enter" && window.effort++, true);
    addEventListener(
      "focusout",
      () => {
        typedIn = undefined;
      },
      true,
    );
    addEventListener(
      "input",
      ({ target }) => {
        if (target !== typedIn && !["checkbox", "radio"].includes(target.type)) window.effort++;
        typedIn = target;
      },
      true,
    );
  });
  let counted = 0;
  return async function sinceLast() {
    const before = counted;
    counted = await page.evaluate(() => window.effort);
    return counted - before;
  };
}

describe.skipIf(!chromiumPath || !fullReference)("a shop's first two days (needs Chromium and SHARED_DIR)", () => {
  const stack = useStack();
  const visit = useBrowser(stack);
  useFullReference(stack);

  test("an empty account reaches its broker in 50 steps and its questions, and the next day in 15", async () => {
    const api = await stack.newAccount({ name: "Maple & Moss" });
    const shipper = new Shipper(api);
    const user = await visit(`/#key=${api.key}`);
    const { page, dialog } = user;
    await user.sees("Get started");
    const effort = await countEffort(page);
    const rowOf = (name) => page.locator(`li[aria-label="${name}"]`);
    const articles = async () => (await api.ok("get", "/api/articles")).data;

    async function look(name) {
      await user.check(`journey-${name}`);
      expect.soft(API_WORDING.exec(await page.locator("body").innerText())?.[0], name).toBeUndefined();
    }

    async function upload(button, name) {
      await user.click(button);
      const buffer = caseFile(`shop/${name}`);
      await dialog.getByLabel("CSV or Excel file").setInputFiles({ name, mimeType: "text/csv", buffer });
      await user.click("Upload", dialog);
    }

    async function send(day) {
      await user.sees("look at the warnings first");
      await look(`${day}-plan`);
      await user.click("Execute");
      await dialog.getByText("The FDA needs prior notice").waitFor();
      await dialog.getByText("entries@broker.example").waitFor();
      await look(`${day}-execute`);
      await user.click("Send to broker");
      await user.sees("The documents were mailed");
      await look(`${day}-sent`);
      const inspection = await shipper.inspect(page.url().split("/").at(-1));
      return (await shipper.download(inspection, "commercial_customs_invoice.json")).body;
    }

    const place = { Street: "12 Mill Street", City: "Guelph", "Province or state": "ON", "Postal code": "N1H 2A9" };
    await user.act("Add warehouse", place);
    await user.act("Add broker", { Name: "Example Customs Brokers", Email: "entries@broker.example" });
    await user.act("Set the rate", { "USD for one CAD": "0.73" });
    await upload("Upload products", "products_export.csv");
    await user.sees("See the report on products_export.csv");
    await upload("Upload orders", "orders_export.csv");
    await user.sees("See the report on orders_export.csv");
    await look("1-checklist");
    await page.getByRole("link", { name: "Open the workbench" }).click();
    await user.sees("before origin");
    await look("2-workbench");

    let questions = 0;
    for (let article of await articles()) {
      for (let question = article.suggestion.question; question; question = article.suggestion.question) {
        const option =
          optionFor(article.name, question) ?? question.options.find(({ label }) => label === "Something else");
        const at = question.options.indexOf(option);
        const answered = page.waitForResponse("**/api/articles/answer");
        await rowOf(article.name)
          .locator(`.question button:has(kbd:text-is("${at + 1}"))`)
          .click();
        [article] = (await (await answered).json()).data;
        expect(++questions).toBeLessThan(100);
      }
    }
    await user.sees("Check the suggestions");

    const wrong = (await articles()).filter(({ name, suggestion }) => !isRight(name, suggestion.hsCode));
    for (const { name } of wrong) {
      await user.click("Choose the code", rowOf(name));
      await dialog.getByText(/Choose the line|Nothing fits/).waitFor();
      const line = dialog.getByRole("button", { name: new RegExp(`^${subheadingOf(name).replace(/..$/, "\\.$&")}`) });
      if ((await line.count()) === 0) await dialog.getByLabel("What it is, or its code").fill(subheadingOf(name));
      await line.first().waitFor();
      if (name === wrong[0].name) await look("4-code");
      // The last line of a subheading is the one for goods that it does not name.
      await line.last().click();
      await rowOf(name).getByText("Saved").waitFor();
    }
    await page.getByLabel("Select all").click();
    await look("5-selected");
    await user.click("Accept suggestions");
    await page.getByRole("button", { name: "Accept suggestions" }).waitFor({ state: "hidden" });

    // The shirts come from a factory abroad, and the shop makes the rest.
    await page.getByLabel("Search articles").fill("shirt");
    await user.sees(/^All 6$/);
    await page.getByLabel("Select all").click();
    await user.click("Set maker");
    await dialog.getByText("We make them ourselves").waitFor();
    await look("6-maker");
    await user.submit({ Name: "Lotus Garment Co.", Street: "12 Mill Road", City: "Hanoi", Country: "Vietnam" });
    await user.sees("All 6 articles have their code");
    await page.getByLabel("Search articles").fill("");
    await user.sees("To do 54");
    await page.getByLabel("Select all").click();
    await user.click("Set maker");
    await dialog.getByLabel("We make them ourselves").click();
    await user.click("Save", dialog);
    await user.sees("All 60 articles have their code");
    await look("7-done");

    await user.act("Plan 150 orders");
    const invoice = await send("8");
    const dayOne = (await effort()) - questions;

    await user.open("Orders");
    await upload("Upload orders", "orders_export_day2.csv");
    await page.getByRole("link", { name: "See the orders" }).waitFor();
    await look("9-upload");
    await page.getByRole("link", { name: "See the orders" }).click();
    await user.click("Pick all waiting");
    await user.sees("orders picked");
    await look("9-orders");
    await user.act("Plan export");
    const second = await send("9");
    const dayTwo = await effort();

    console.log(`Day one: ${dayOne} steps, ${questions} questions, ${wrong.length} corrections. Day two: ${dayTwo}.`);
    expect.soft(dayOne).toBeLessThanOrEqual(50);
    expect.soft(questions).toBeLessThanOrEqual(60);
    expect.soft(dayTwo).toBeLessThanOrEqual(15);

    // CAD 22,047.30 at 0.73, rounded on each line.
    expect(Math.abs(invoice.totalValueUsd - 16_094.53)).toBeLessThan(1);
    const coasters = invoice.lines.find(({ sku }) => sku.startsWith("CORCOA"));
    expect(coasters.description).toMatch(/cork coaster/i);
    expect(JSON.stringify([invoice, second])).not.toContain("Set of four.");
    expect(new Set(invoice.lines.map(({ countryOfOrigin }) => countryOfOrigin))).toEqual(new Set(["CA", "VN"]));
    expect(new Set(second.lines.map(({ orderExternalId }) => orderExternalId)).size).toBe(150);
    expect((await articles()).filter(({ name, hsCode }) => !isRight(name, hsCode))).toEqual([]);
    const mails = (await shipper.mailbox()).filter(({ to }) => `${to}` === "entries@broker.example");
    expect(mails).toHaveLength(2);
    expect(user.errors).toEqual([]);
  }, 420_000);
});
