import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { AxeBuilder } from "@axe-core/playwright";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";

const WIDE = { width: 1280, height: 800 };
const TALLEST_PICTURE = 3000;
const NARROW = { width: 375, height: 740 };

/** Undefined when there is no browser, and the tests that need one are skipped. */
export const chromiumPath =
  process.env.CHROMIUM_PATH ||
  ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);

/** A person at one tab. `errors` has what the browser logged, and every request that left the Worker's origin. */
class Visitor {
  errors = [];

  constructor(page, origin) {
    this.page = page;
    this.dialog = page.getByRole("dialog");
    page.setDefaultTimeout(30_000);
    page.on("console", (message) => message.type() === "error" && this.errors.push(message.text()));
    page.on("pageerror", (error) => this.errors.push(error.message));
    page.on("request", (request) => {
      const url = new URL(request.url());
      if (url.protocol.startsWith("http") && url.origin !== origin) this.errors.push(`Asked for ${url}`);
    });
  }

  click(name, within = this.page) {
    return within.getByRole("button", { name }).first().click();
  }

  async open(name) {
    await this.page.getByRole("navigation").getByRole("link", { name, exact: true }).click();
    await this.page.getByRole("heading", { name, level: 1 }).waitFor();
  }

  /** Another tab of the same browser. */
  async newTab(url) {
    const tab = new Visitor(await this.page.context().newPage(), new URL(url).origin);
    await tab.page.goto(url);
    return tab;
  }

  sees(text) {
    return this.page.getByText(text).filter({ visible: true }).first().waitFor();
  }

  /** Types in the fields with these labels, and presses Enter in the last. */
  async submit(fields, within = this.dialog) {
    for (const [label, value] of Object.entries(fields)) await within.getByLabel(label, { exact: true }).fill(value);
    await this.page.keyboard.press("Enter");
  }

  /** Presses a button, fills in the dialog that it opens, and waits until that has closed. */
  async act(button, fields) {
    await this.click(button);
    if (fields) await this.submit(fields);
    else await this.dialog.locator("[type=submit]").click();
    await this.dialog.waitFor({ state: "hidden" });
  }

  /** No serious axe finding, and no sideways scrolling at either width. SCREENSHOTS names a folder for pictures. */
  async check(name) {
    await this.page.getByText("Loading…").first().waitFor({ state: "hidden" });
    const { violations } = await new AxeBuilder({ page: this.page })
      .setLegacyMode()
      .options({ iframes: false, preload: false, resultTypes: ["violations"] })
      .analyze();
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect
      .soft(
        serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
        name,
      )
      .toEqual([]);
    for (const size of [NARROW, WIDE]) {
      await this.page.setViewportSize(size);
      const width = await this.page.evaluate(() => document.documentElement.scrollWidth);
      expect.soft(width, name).toBeLessThanOrEqual(size.width);
      if (!process.env.SCREENSHOTS) continue;
      const path = join(process.env.SCREENSHOTS, `${name}-${size.width}.png`);
      const clip = { x: 0, y: 0, width: size.width, height: TALLEST_PICTURE };
      await this.page.screenshot({ path, clip, caret: "initial", fullPage: !(await this.dialog.isVisible()) });
    }
  }
}

/** Gives a function that opens a path of the stack in a new tab. */
export function useBrowser(stack) {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath: chromiumPath,
      args: ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    });
  });
  afterAll(() => browser?.close());
  return async (path) => {
    const context = await browser.newContext({ viewport: WIDE });
    onTestFinished(() => context.close());
    const visitor = new Visitor(await context.newPage(), stack.url);
    await visitor.page.goto(stack.url + path);
    return visitor;
  };
}
