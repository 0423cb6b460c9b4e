import { describe, expect, test } from "vitest";
import { chromiumPath, useBrowser } from "../support/browser.ts";
import { times } from "../support/keys.ts";
import { anAddress, mailTo } from "../support/members.ts";
import { useResend } from "../support/resend.ts";
import { useStack } from "../support/stack.ts";

describe.skipIf(!chromiumPath)("signing up and in (needs Chromium)", () => {
  const resend = useResend();
  const vars = () => ({ ...resend.vars(), SIGNUP_ENABLED: "true", TERMS_URL: "https://clearlane.example/terms" });
  const stack = useStack({ vars });
  const visit = useBrowser(stack);

  const linkTo = async (email, nth) => (await mailTo(resend, email, nth)).link.replace(stack.url, "");

  async function signUp(email, kind) {
    const user = await visit("/");
    await user.page.getByRole("link", { name: "Create an account" }).click();
    await user.page.getByLabel("Kind of account").selectOption(kind);
    await user.page.getByLabel("I accept").check();
    if (kind === "live") await user.check("sign-up");
    await user.submit({ Company: "Maple & Moss", "Your email": email }, user.page);
    await user.sees("Check your mail");
    return user;
  }

  test("a founder signs up, invites a colleague, and removes them", async () => {
    const [founder, colleague] = [anAddress(), anAddress()];
    const user = await signUp(founder, "sandbox");
    await user.check("sign-up-code");
    await user.submit({ "Six-digit code": (await mailTo(resend, founder, 1)).code }, user.page);
    await user.sees("Get started");
    await user.open("Members");
    await user.act(/^Invite$/, { Email: colleague });
    await user.sees("Invited");
    await user.check("members");

    const link = await linkTo(colleague, 1);
    const scanner = await visit(link);
    await scanner.sees("Maple & Moss");
    const other = await visit(link);
    await other.check("sign-in-link");
    await other.click("Sign in: Maple & Moss");
    await other.sees("Get started");
    expect(await other.page.getByRole("link", { name: /^(Members|API keys)$/ }).count()).toBe(0);
    expect([other.page.url(), other.errors]).toEqual([`${stack.url}/`, []]);
    await scanner.page.reload();
    await scanner.sees("This link no longer works");

    await user.act(`Remove: ${colleague}`);
    await other.page.reload();
    await other.sees("Your session has ended");
    await other.check("session-ended");
    expect(user.errors).toEqual([]);
  });

  test("a page that reloads slowly does not ask about the link that it has just used", async () => {
    const email = anAddress();
    await (await stack.newAccount()).ok("post", "/api/members", { email, role: "owner" });
    const user = await visit(await linkTo(email, 1));
    await user.sees("You are signing in");
    await user.page.route(`${stack.url}/`, (route) => setTimeout(() => route.continue(), 1000));
    await user.click("Sign in: ");
    await user.sees("Get started");
    expect(user.errors).toEqual([]);
  });

  test("a live signup is confirmed by its link, and waits for approval", async () => {
    const email = anAddress();
    await signUp(email, "live");
    const user = await visit(await linkTo(email, 1));
    await user.sees("account of Maple & Moss");
    await user.click("Confirm");
    await user.sees("The operator reviews");
    await user.check("sign-up-review");
  });

  test("a mailed link gives a session that a new tab has too, and signing out ends it everywhere", async () => {
    const email = anAddress();
    await (await stack.newAccount()).ok("post", "/api/members", { email, role: "owner" });
    const asker = await visit("/");
    await asker.submit({ Email: email }, asker.page);
    await asker.sees("a link is on its way");
    await asker.check("sign-in-sent");

    const user = await asker.newTab(stack.url + (await linkTo(email, 2)));
    await user.click("Sign in: ");
    for (const tab of [user, asker]) await tab.sees("Get started");
    const session = stack.client(await user.page.evaluate(() => localStorage.getItem("clearlane.session")));
    const later = await user.newTab(`${stack.url}/#/settings`);
    await Promise.all([user.page.close(), later.sees("Customs brokers")]);
    await later.click("Sign out");
    for (const tab of [later, asker]) await tab.sees("Email me a link");
    expect((await session.get("/api/account")).status).toBe(401);
  });

  test("a signup's link signs in the form's tab too, and too many links are refused in plain words", async () => {
    const email = anAddress();
    const form = await signUp(email, "sandbox");
    const user = await form.newTab(stack.url + (await linkTo(email, 1)));
    await user.click("Confirm");
    for (const tab of [user, form]) await tab.sees("Get started");

    await user.click("Sign out");
    await times(5, () => stack.client().ok("post", "/api/sign-in/links", { email }));
    await user.submit({ Email: email }, user.page);
    await user.sees(/too often. Try again in \d+ minutes/);
  });

  test("a key reaches a new tab too, without being stored for longer than the tabs", async () => {
    const user = await visit(`/#key=${(await stack.newAccount()).key}`);
    await user.sees("Get started");
    const second = await user.newTab(`${stack.url}/#/settings`);
    await second.sees("Customs brokers");
    expect(await second.page.evaluate(() => localStorage.length)).toBe(0);
    await second.click("Sign out");
    for (const tab of [second, user]) await tab.sees("Email me a link");
  });
});
