import { defineRoute, type Route } from "../platform/http/route.ts";
import { FILES } from "./files.ts";

/**
 * Cloudflare answers these paths from the static assets, without the Worker. The local stack has no router in front of
 * the Worker, which would slow every other request, so there the Worker hands them on.
 */
export const pageRoutes: Route[] = FILES.map(({ path, type }) =>
  defineRoute({
    id: `get ${path}`,
    method: "get",
    path,
    tag: "Console",
    summary: "Get a file of the console or the API reference",
    access: "public",
    addressLimit: "none",
    downloads: [type],
    async handle({ assets, request }) {
      const response = await assets.fetch(request);
      // A fetched answer's headers cannot be added to.
      return new Response(response.body, response);
    },
  }),
);
