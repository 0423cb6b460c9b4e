import { z } from "zod";
import { type Config, requireSetting } from "../../platform/config.ts";
import { checkStorable } from "../../platform/http/json-body.ts";
import { callOutside, joinUrl, NoReplyError } from "../../platform/outside.ts";
import { AppError } from "../../values/errors.ts";

/** Gives the `content` of a QCMobile route, or throws `lookupFailed`. */
export type Registry = (path: string) => Promise<unknown>;

// FMCSA usually answers within a second, and a synchronous screen waits for two calls in a row.
const TIMEOUT_SECONDS = 8;

const HEADERS = { Accept: "application/json", "User-Agent": "clearlane" };

const REFUSED_NETWORK =
  "FMCSA refused the call (HTTP 403), as it is reported to do for calls from outside the US. The operator may have to place the Worker in the US, or set FMCSA_BASE_URL to a proxy there";

const envelope = z.object({ content: z.json() });

/** The cause is always in our own words: FMCSA's could quote the URL, which holds the web key. */
export function lookupFailed(cause: string): AppError {
  return new AppError(502, "FMCSA_LOOKUP_FAILED", `The FMCSA lookup failed: ${cause}.`);
}

/** Undefined for anything but the usual envelope. Links are dropped, since they could repeat the key. */
function readContent(text: string): unknown {
  try {
    const { content } = envelope.parse(JSON.parse(text, (name, value) => (name === "_links" ? undefined : value)));
    checkStorable(content);
    return content;
  } catch {
    return undefined;
  }
}

export function qcMobile(config: Config): Registry {
  const query = new URLSearchParams({ webKey: requireSetting(config, "FMCSA_WEB_KEY") });
  return async (path) => {
    const url = joinUrl(config.FMCSA_BASE_URL, `${path}?${query}`);
    const reply = await callOutside(url, { headers: HEADERS }, TIMEOUT_SECONDS).catch((error: unknown) => {
      throw error instanceof NoReplyError ? lookupFailed(error.message) : error;
    });
    const content = readContent(reply.text);
    // A bad key is a 404 too, so no status means "no such carrier"; only empty content does.
    if (typeof content === "string" && /webkey/i.test(content)) throw lookupFailed("FMCSA refused FMCSA_WEB_KEY");
    if (reply.status === 403) throw lookupFailed(REFUSED_NETWORK);
    if (reply.status !== 200) throw lookupFailed(`FMCSA answered HTTP ${reply.status}`);
    if (content === undefined || typeof content === "string") throw lookupFailed("FMCSA sent a page instead of data");
    return content;
  };
}
