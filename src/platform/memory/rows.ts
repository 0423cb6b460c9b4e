import type { SQL } from "drizzle-orm";
import type { BatchResponse } from "drizzle-orm/batch";
import { AppError } from "../../values/errors.ts";
import type { Statement } from "../db/client.ts";
import type { Services } from "../services.ts";
import { MB } from "./budget.ts";
import { type Select, weighedSelect } from "./weighed-query.ts";

/** What a page may take in memory: about 4 MB of JSON. */
export const PAGE_WEIGHT = 24 * MB;
/** The most that rows may take when all of them are needed at once: about 12 MB of JSON. */
const WHOLE_WEIGHT = 64 * MB;
/** The same together with the request's body, whose peak comes at another moment. */
const WITH_BODY_WEIGHT = 96 * MB;

const PART = "rows";

export type Loader = Pick<Services, "db" | "load" | "memory">;

type Query<Row> = Select<Row> | SQL<Row>;

interface Weighed<Row> {
  rows: Row[];
  /** The last row passed the limit, so the query may have had more. */
  isCut: boolean;
}

/** The rows that a request needs at once are more than a Worker can hold. Fewer of them would fit. */
export class TooHeavyError extends AppError {
  constructor(limitBytes: number) {
    const message = `The stored records that this request needs would take more than ${Math.round(limitBytes / MB)} MB of memory at once. Ask for fewer at a time.`;
    super(413, "PAYLOAD_TOO_LARGE", message, { details: { limitBytes } });
  }
}

async function loadUpTo<Row>(
  { db, load, memory }: Loader,
  query: Query<Row>,
  room: number,
  others: Statement[] = [],
): Promise<[Weighed<Row>, ...unknown[]]> {
  const { statement, rowsOf } = weighedSelect(query, room);
  const first = db.execute(statement);
  const [{ rows }, ...rest] = others.length > 0 ? await load([first, ...others]) : [await first];
  const weight = Number(rows.at(-1)?.weight ?? 0);
  await memory.reserve(Math.min(weight, room), PART);
  return [{ rows: rowsOf(rows), isCut: weight > room }, ...rest];
}

/**
 * A query's first rows, up to `most` bytes of memory, which Postgres measures before they travel. The other queries
 * share its round trip. Only heavy rows in a busy isolate take a second trip, after a wait for the memory.
 */
export async function loadFirst<Row, const Others extends Statement[]>(
  loader: Loader,
  [query, ...others]: [Query<Row>, ...Others],
  most = PAGE_WEIGHT,
): Promise<[Weighed<Row>, ...BatchResponse<Others>]> {
  const { memory } = loader;
  const room = memory.reserveFree(most, PART);
  let results: unknown[] | undefined = await loadUpTo(loader, query, room, others);
  if (room < most && (results[0] as Weighed<Row>).isCut) {
    results = undefined;
    await memory.reserve(0, PART);
    await memory.reserve(most, PART);
    results = await loadUpTo(loader, query, most, others);
  }
  return results as [Weighed<Row>, ...BatchResponse<Others>];
}

/** Like `load`, where the first query's rows can be large and all are needed. It throws a TooHeavyError. */
export async function loadWhole<Row, const Others extends Statement[]>(
  loader: Loader,
  queries: [Query<Row>, ...Others],
): Promise<[Row[], ...BatchResponse<Others>]> {
  const most = Math.min(WHOLE_WEIGHT, Math.max(PAGE_WEIGHT, WITH_BODY_WEIGHT - loader.memory.besides(PART)));
  const [{ rows, isCut }, ...rest] = await loadFirst<Row, Others>(loader, queries, most);
  if (isCut) throw new TooHeavyError(most);
  return [rows, ...rest];
}

/** Lets go of what the last load reserved. */
export function dropRows({ memory }: Pick<Loader, "memory">): Promise<void> {
  return memory.reserve(0, PART);
}

const lastIfMore = <Row>({ rows, isCut }: Weighed<Row>, size: number): Row | undefined =>
  isCut || rows.length === size ? rows.at(-1) : undefined;

/**
 * The rows after `row`, as a download takes them. `select` gives up to `size` rows after a given one. A page is as
 * short as the free memory requires, since an answer that has begun can no longer be refused.
 */
export async function* pagesAfter<Row>(
  loader: Loader,
  row: Row | undefined,
  size: number,
  select: (after: Row) => Select<Row>,
): AsyncGenerator<Row[]> {
  for (let last = row; last; ) {
    const [page] = await loadUpTo(loader, select(last), loader.memory.reserveFree(PAGE_WEIGHT, PART));
    last = lastIfMore(page, size);
    if (page.rows.length > 0) yield page.rows.splice(0);
  }
}

/** The same, after a first page that `loadFirst` gave. That page is emptied, so that nothing keeps its rows. */
export async function* pagesFrom<Row>(
  loader: Loader,
  first: Weighed<Row>,
  size: number,
  select: (after: Row) => Select<Row>,
): AsyncGenerator<Row[]> {
  const last = lastIfMore(first, size);
  if (first.rows.length > 0) yield first.rows.splice(0);
  yield* pagesAfter(loader, last, size, select);
}
