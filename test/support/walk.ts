import { operationsOf } from "./openapi.ts";

// Each file makes one module's records in the account that it is given, and returns
// `paths`: the path parameters for each path prefix, and
// `bodies`: by operationId, the fields that make the operation's example refer to those records.
const makers = import.meta.glob("./records/*.ts", { eager: true, import: "default" });

export async function makeRecords(api) {
  const records = { paths: {}, bodies: {} };
  for (const make of Object.values(makers)) {
    const { paths, bodies } = await make(api);
    Object.assign(records.paths, paths);
    Object.assign(records.bodies, bodies);
  }
  return records;
}

/** Every operation in the OpenAPI document, with a valid request that refers to `records`. */
export function walk(document, records) {
  return operationsOf(document).map((operation) => {
    const [prefix] = Object.keys(records.paths)
      .filter((each) => operation.path.startsWith(each))
      .sort((a, b) => b.length - a.length);
    const params = records.paths[prefix] ?? {};
    const json = operation.requestBody?.content["application/json"];
    return {
      ...operation,
      name: `${operation.method} ${operation.path}`,
      access: Object.keys(operation.security[0] ?? { public: [] })[0],
      url: operation.path.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(params[name] ?? "unknown")),
      hasPathIds: operation.path.includes("{"),
      hasKnownIds: prefix !== undefined,
      refersInBody: operation.operationId in records.bodies,
      bodyFor(accountId) {
        if (!json) return undefined;
        const body = { ...json.example, ...records.bodies[operation.operationId] };
        return "accountId" in body ? { ...body, accountId } : body;
      },
    };
  });
}
