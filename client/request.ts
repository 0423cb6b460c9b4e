/** What the OpenAPI document says about sending one operation. */
export interface Endpoint {
  method: string;
  path: string;
  query?: readonly string[];
  body?: "json" | "form";
  /** It takes an Idempotency-Key, so a retry is safe. */
  idempotent?: boolean;
  /** It answers with a file. */
  download?: boolean;
}

export interface RequestParts {
  pathParams: Record<string, string>;
  /** The path and the query. */
  target: string;
  body?: string | FormData;
}

function toForm(fields: Record<string, unknown>): FormData {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) {
    if (value !== undefined) form.append(name, value instanceof Blob ? value : String(value));
  }
  return form;
}

/** Sorts one flat input into the path, the query and the body. */
export function requestParts(endpoint: Endpoint, input: object): RequestParts {
  const rest: Record<string, unknown> = { ...input };
  const take = (name: string): unknown => {
    const value = rest[name];
    delete rest[name];
    return value;
  };
  const pathParams: Record<string, string> = {};
  const path = endpoint.path.replace(/\{(\w+)\}/g, (_, name: string) => {
    pathParams[name] = String(take(name) ?? "");
    return encodeURIComponent(pathParams[name]);
  });
  const query = new URLSearchParams();
  for (const name of endpoint.query ?? []) {
    const value = take(name);
    if (value !== undefined && value !== null) query.set(name, String(value));
  }
  const body = endpoint.body === "form" ? toForm(rest) : endpoint.body && JSON.stringify(rest);
  return { pathParams, target: query.size > 0 ? `${path}?${query}` : path, body };
}
