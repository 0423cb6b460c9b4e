import { type OpenApiDocument, openApiDocument } from "../platform/http/openapi.ts";
import { type Route, takesKey } from "../platform/http/route.ts";
import { INTRODUCTION } from "./reference/introduction.ts";
import { TAGS } from "./reference/tags.ts";

const EXPORT_PATH = ["syncProducts", "syncOrders", "planExport", "executeExport", "inspectExport"];

/** Swagger UI shows no scopes for a bearer key, so the description names them. */
function withScopes(route: Route): Route {
  if (!takesKey(route) || route.access === "any-key") return route;
  const scopes = [route.access, ...(route.otherScopes ?? [])].map((scope) => `\`${scope}\``).join(" or ");
  return { ...route, description: [route.description, `Scope: ${scopes}`].filter(Boolean).join("\n\n") };
}

/** The OpenAPI document as people read it: with an introduction, described tags and the export path first. */
export function apiReference(routes: Route[]): OpenApiDocument {
  const first = EXPORT_PATH.flatMap((id) => routes.filter((route) => route.id === id));
  const document = openApiDocument([...new Set([...first, ...routes])].map(withScopes));
  return {
    ...document,
    info: { ...document.info, description: INTRODUCTION },
    tags: Object.entries(TAGS).map(([name, description]) => ({ name, description })),
  };
}
