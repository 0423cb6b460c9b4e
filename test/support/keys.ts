/** A client for a new key of the same account. Its `record` is the key as the API describes it. */
export async function newKey(api, fields = {}) {
  const record = await api.ok("post", "/api/keys", fields);
  return Object.assign(api.stack.client(record.apiKey, api.account), { record });
}

export function exchange(stack, key, headers) {
  return stack.client().post("/api/auth/token/integration", undefined, { "x-api-key": key, ...headers });
}

/** A client that sends a token in place of `api`'s key. */
export async function withToken(api) {
  return api.stack.client((await exchange(api.stack, api.key)).body.access_token, api.account);
}

/** The status and the error code of an answer, in any dialect. */
export function outcome({ status, body }) {
  return [status, body?.errorCode ?? body?.code ?? body?.error?.code];
}

/** Every row of every table as text, to show that a secret is in none. */
export async function dumpDatabase(stack) {
  const tables = await stack.sql("select tablename from pg_tables where schemaname = 'public'");
  const everyRow = tables.map(({ tablename }) => `select t::text as row from "${tablename}" t`).join(" union all ");
  return (await stack.sql(everyRow)).map(({ row }) => row).join("\n");
}

/** Sends `count` requests at once. */
export const times = (count, request) => Promise.all(Array.from({ length: count }, (_, n) => request(n)));

export const countOf = (responses, status) => responses.filter((response) => response.status === status).length;
