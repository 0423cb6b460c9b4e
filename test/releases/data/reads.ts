import { createHash } from "node:crypto";
import { parse } from "csv-parse/sync";
import { operationsOf } from "../../support/openapi.ts";
import { losses } from "./contained.ts";

export const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

// It describes the release and not what was stored; old-programs.test.ts compares it.
const NOT_DATA = "/openapi.json";

/** The document's GETs, those with the fewest ids first. */
export function readsIn(document) {
  return operationsOf(document)
    .filter(({ method, path }) => method === "get" && path !== NOT_DATA)
    .map((operation) => ({ ...operation, pattern: new RegExp(`^${operation.path.replace(/\{\w+\}/g, "[^/]+")}$`) }))
    .sort((a, b) => a.path.split("{").length - b.path.split("{").length);
}

/** What must last of an answer: a stored file's bytes, a report's rows, JSON's fields, and only the type of a page. */
function essenceOf({ operationId }, { status, headers, bytes, text, body }) {
  const type = headers.get("content-type")?.split(";")[0];
  if (operationId === "exportSimaReport")
    return { status, type, body: body ?? parse(text, { columns: true, bom: true }) };
  // A release may put newer data of its own in force, but the record of each earlier version must stay whole.
  if (operationId === "listReferenceData")
    return { status, type, body: { data: [...body.data, ...(body.superseded ?? [])] } };
  if (headers.has("content-disposition")) return { status, type, sha256: sha256(bytes) };
  return { status, type, body };
}

/** The ids of the records in a list's answer, whichever contract's envelope it has. */
function idsIn(body) {
  const lists = Object.values(body ?? {}).filter(Array.isArray);
  return lists.flat().flatMap((record) => record?.id ?? record?.exportId ?? []);
}

function linksIn(body) {
  const found = JSON.stringify(body ?? null).matchAll(/"(?:download_url|customs_package_id)":"([^"]+)"/g);
  return [...found].map(([, link]) => (link.includes("/") ? link : `/api/customs-packages/${link}`));
}

/** Reads `urls`, the lists whose paths match `lists`, every record in them and every document that they link to. */
export async function recordReads(document, { api, urls = [], lists = /^(?!\/api\/admin)/ }) {
  const reads = readsIn(document);
  const plain = reads.filter(
    ({ path, parameters = [] }) => lists.test(path) && !parameters.some(({ required }) => required),
  );
  const recorded = [];
  const seen = new Set();

  async function visit(link) {
    const { href: url, pathname } = new URL(link, api.stack.url);
    if (seen.has(url)) return;
    seen.add(url);
    const operation = reads.find(({ pattern }) => pattern.test(pathname));
    const response = await api.get(url);
    const read = async () => essenceOf(operation, await api.get(url));
    recorded.push({ url, operationId: operation.operationId, answer: essenceOf(operation, response), read });
    const details = reads.filter(({ path }) => path.startsWith(`${operation.path}/{`) && path.split("{").length === 2);
    const records = details.flatMap(({ path }) => idsIn(response.body).map((id) => path.replace(/\{\w+\}/, id)));
    await Promise.all([...records, ...linksIn(response.body)].map(visit));
  }

  await Promise.all([...plain.map(({ path }) => path), ...urls].map(visit));
  return recorded.filter(({ answer }) => answer.status === 200);
}

/** Repeats recorded reads, and says what their answers have lost. */
export async function lossesIn(reads) {
  const each = reads.map(async ({ url, operationId, answer, read }) => {
    const lost = await read().then(
      (today) => losses(answer, today, operationId),
      (error) => [error.message],
    );
    return lost.map((loss) => `${loss} (${url})`);
  });
  return (await Promise.all(each)).flat();
}
