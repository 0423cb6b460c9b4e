import { CLEAN_RECORD } from "../../src/carriers/fmcsa/sandbox-carriers.ts";
import { useStandIn } from "./stand-in.ts";

export const WEB_KEY = "a-web-key-for-tests-4f9c";

export const aCarrier = (fields) => ({
  ...CLEAN_RECORD,
  dotNumber: 9_100_001,
  legalName: "TEST HAULAGE LLC",
  ...fields,
});

export const content = (value) => ({ body: { content: value, retrievalDate: "2026-12-01T00:00:00.000+0000" } });

/** QCMobile on loopback. `routes` holds a reply, or a function of the URL, by path; any other path is a 500. */
export function useFmcsa() {
  const fmcsa = { routes: {}, calls: [] };
  return useStandIn(({ url, headers }) => {
    const { pathname, searchParams } = new URL(url, "http://fmcsa.example");
    fmcsa.calls.push(pathname);
    if (!headers["user-agent"]) return { status: 403, headers: { "content-type": "text/html" }, body: "Forbidden" };
    if (searchParams.get("webKey") !== WEB_KEY) return { status: 404, ...content("Webkey not found") };
    const reply = fmcsa.routes[pathname] ?? { status: 500 };
    return typeof reply === "function" ? reply(url) : reply;
  }, fmcsa);
}
