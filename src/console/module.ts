import { sha256 } from "../platform/crypto.ts";
import { defineRoute, type Route } from "../platform/http/route.ts";
import type { Module } from "../platform/module.ts";
import { FILES, type StaticFile } from "./files.ts";

const NOTHING_ELSE = ["default-src 'none'", "base-uri 'none'", "form-action 'none'"];

function routeOf({ path, type, policy = [], load }: StaticFile): Route {
  let etag: string | undefined;
  return defineRoute({
    id: `get ${path}`,
    method: "get",
    path,
    tag: "Console",
    summary: "Get a file of the console or the API reference",
    access: "public",
    addressLimit: "none",
    downloads: [type],
    async handle({ request }) {
      const { default: text } = await load();
      etag ??= `"${sha256(text)}"`;
      const headers = {
        "Content-Type": `${type}; charset=utf-8`,
        "Content-Security-Policy": [...NOTHING_ELSE, ...policy].join("; "),
        "Referrer-Policy": "no-referrer",
        // The names stay the same across releases, so a browser must ask each time.
        "Cache-Control": "no-cache",
        ETag: etag,
      };
      const unchanged = request.headers.get("if-none-match")?.includes(etag);
      return unchanged ? new Response(null, { status: 304, headers }) : new Response(text, { headers });
    },
  });
}

export const consoleModule: Module = { routes: FILES.map(routeOf) };
