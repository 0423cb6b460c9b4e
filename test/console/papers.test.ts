import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { chromiumPath, useBrowser } from "../support/browser.ts";
import { pdfPages } from "../support/pdf.ts";
import { anOrder, aProduct, newShipper } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

describe.skipIf(!chromiumPath)("the truck's papers in the console (needs Chromium)", () => {
  const stack = useStack();
  const visit = useBrowser(stack);

  test("the bond, agency data and PAPS number that are typed reach the drafts", async () => {
    const shipper = await newShipper(stack);
    await shipper.syncProducts([aProduct("HONEY", { hsCode: "0409.00.0010", agencyData: { lot: "L7" } })]);
    await shipper.sync([anOrder({ items: [{ productId: "HONEY", quantity: 2, unitValueUsd: 9 }] })]);
    const user = await visit(`/#key=${shipper.api.key}`);
    async function draft(name) {
      const [file] = await Promise.all([user.page.waitForEvent("download"), user.click(`Download: ${name}`)]);
      expect(file.suggestedFilename()).toMatch(/^draft_/);
      return readFileSync(await file.path());
    }

    await user.open("Settings");
    await user.click("Edit: Importer number and bond");
    await user.dialog.getByLabel("Bond", { exact: true }).selectOption("continuous");
    await user.submit({ "Importer number": "12-345678900", "Surety code": "037" });
    await user.sees("Continuous, surety 037");
    await user.check("papers-settings");

    await user.open("Products");
    await user.click("Edit: HONEY");
    await user.dialog.getByLabel("FDA product code").scrollIntoViewIfNeeded();
    await user.check("papers-product");
    await user.submit({ "FDA product code": "36C--04" });
    await user.dialog.waitFor({ state: "hidden" });

    await user.open("Orders");
    await user.click("Pick all waiting");
    await user.click("Plan export");
    await user.submit({ "PAPS number": "12345" });
    await user.sees("four-letter SCAC");
    await user.check("papers-plan");
    await user.submit({ "Arrival at the border": "2026-12-21T14:30", "PAPS number": "exmp 000123" });
    await user.sees("EXMP000123");
    await user.act("Change: truck details", { "Port of entry": "3004 Blaine, WA", "Gross weight (kg)": "2" });
    await user.sees("3004 Blaine, WA");
    await user.check("papers-export");

    expect(pdfPages(await draft("Cover sheet (PDF)"))[0]).toMatch(
      /DRAFT.*EXMP000123.*3004.*14:30 local time.*2 kg gross/,
    );
    expect(`${await draft("Entry worksheet (CSV)")}`).toMatch(/36C--04.*lot: L7.*12-345678900,continuous,,037/);
  });
});
