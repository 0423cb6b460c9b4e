import type { SQL } from "drizzle-orm";
import type { BatchResponse } from "drizzle-orm/batch";
import { MB } from "../../values/bytes.ts";
import { AppError } from "../../values/errors.ts";
import type { Statement } from "../db/client.ts";
import type { Services } from "../services.ts";
import type { Reservation } from "./budget.ts";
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

/** What a query gave when it was allowed some room, and what its rows weigh. Past the room, there may be more. */
interface Attempt<Result> {
  weight: number;
  result: Result;
}

async function attemptIn<Result>(
  memory: Reservation,
  room: number,
  attempt: (room: number) => Promise<Attempt<Result>>,
): Promise<{ result: Result; isCut: boolean }> {
  const { weight, result } = await attempt(room);
  await memory.reserve(Math.min(weight, room), PART);
  return { result, isCut: weight > room };
}

/**
 * Runs a query of `upToWeight` with the memory that is free, up to `most`. Only if its rows are heavy and the isolate
 * is busy does it wait for the rest, and take a second round trip.
 */
export async function withRoom<Result>(
  memory: Reservation,
  most: number,
  attempt: (room: number) => Promise<Attempt<Result>>,
): Promise<{ result: Result; isCut: boolean }> {
  const room = memory.reserveFree(most, PART);
  const ifEnough = await attemptIn(memory, room, attempt).then((first) =>
    first.isCut && room < most ? undefined : first,
  );
  if (ifEnough) return ifEnough;
  await memory.reserve(0, PART);
  await memory.reserve(most, PART);
  return attemptIn(memory, most, attempt);
}

function attemptOf<Row>({ db, load }: Loader, query: Query<Row>, others: Statement[] = []) {
  return async (room: number): Promise<Attempt<{ rows: Row[]; rest: unknown[] }>> => {
    const { statement, rowsOf } = weighedSelect(query, room);
    const first = db.execute(statement);
    const [{ rows }, ...rest] = others.length > 0 ? await load([first, ...others]) : [await first];
    return { weight: Number(rows.at(-1)?.weight ?? 0), result: { rows: rowsOf(rows), rest } };
  };
}

/** A query's first rows, which Postgres weighs before they travel. The other queries share its round trip. */
export async function loadFirst<Row, const Others extends Statement[]>(
  loader: Loader,
  [query, ...others]: [Query<Row>, ...Others],
  most = PAGE_WEIGHT,
): Promise<[Weighed<Row>, ...BatchResponse<Others>]> {
  const { result, isCut } = await withRoom(loader.memory, most, attemptOf(loader, query, others));
  return [{ rows: result.rows, isCut }, ...(result.rest as BatchResponse<Others>)];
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
    const room = loader.memory.reserveFree(PAGE_WEIGHT, PART);
    const { result, isCut } = await attemptIn(loader.memory, room, attemptOf<Row>(loader, select(last)));
    last = lastIfMore({ rows: result.rows, isCut }, size);
    if (result.rows.length > 0) yield result.rows.splice(0);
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
