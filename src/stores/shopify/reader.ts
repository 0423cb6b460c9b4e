import { z } from "zod";
import { unreachable } from "../platform.ts";
import { type Answer, type Api, type GraphqlError, isAddressDenial, misanswered, TooCostly } from "./api.ts";
import type { QueryName } from "./queries.ts";
import { gidOf, id, pageInfo } from "./values.ts";

/** A record as Shopify sent it, with the errors about it. Their paths start at the record. */
export interface Node {
  node: unknown;
  errors: GraphqlError[];
}

export interface List {
  query: QueryName;
  field: string;
  /** Within the 1,000 points that one query may cost. */
  size: number;
  /** A search that finds all that follows these records, and may find them again. */
  after(page: z.output<typeof anchor>[]): string;
}

/** A place in a list. */
export interface Place {
  search?: string;
  after?: string;
  walked?: number;
}

// Shopify ends a walk after 25,000 records, so a longer one starts a new search where it stands.
const LONGEST_WALK = 20_000;

const connection = z.object({ pageInfo, nodes: z.array(z.unknown()) });
const anchor = z.object({ id, updatedAt: z.string().optional() });

function nodesIn(nodes: unknown[], errors: GraphqlError[], depth: number): Node[] {
  return nodes.map((node, at) => ({
    node,
    errors: errors
      .filter(({ path }) => path.length === 0 || path[depth] === at)
      .map((error) => ({ ...error, path: error.path.slice(depth + 1) })),
  }));
}

function incomplete({ errors }: Answer): Error {
  return misanswered(errors[0]?.message ?? "a list is missing");
}

/** Reads lists and records in pieces that Shopify accepts. */
export class Reader {
  private readonly sizes = new Map<QueryName, number>();

  constructor(readonly api: Api) {}

  /** Halves the size for as long as Shopify finds the query too costly, and remembers it. */
  async sized<Result>(query: QueryName, largest: number, ask: (size: number) => Promise<Result>): Promise<Result> {
    for (;;) {
      const size = this.sizes.get(query) ?? largest;
      try {
        return await ask(size);
      } catch (error) {
        if (!(error instanceof TooCostly)) throw error;
        if (size === 1) throw unreachable("Shopify finds even one record too costly to read.");
        this.sizes.set(query, Math.floor(size / 2));
      }
    }
  }

  /**
   * One page. An error in one record can cost the whole page its data. Then `fallback` lists the same page's ids, and
   * `isBare` says that the records are still to be read one by one.
   */
  async page(
    list: List,
    place: Place,
    fallback?: QueryName,
  ): Promise<{ nodes: Node[]; isBare: boolean; next?: Place }> {
    const { search, after, walked = 0 } = place;
    const answer = await this.sized(list.query, list.size, (first) =>
      this.api.call(list.query, { first, after, q: search }),
    );
    const page = connection.safeParse(answer.data[list.field]).data;
    const isWhole = page?.nodes.every((node) => anchor.safeParse(node).success);
    if (!page || !isWhole) {
      if (!fallback) throw incomplete(answer);
      return { ...(await this.page({ ...list, query: fallback }, place)), isBare: true };
    }
    const nodes = nodesIn(page.nodes, answer.errors, 2);
    const { hasNextPage, endCursor } = page.pageInfo;
    if (!hasNextPage) return { nodes, isBare: false };
    if (!endCursor || endCursor === after) throw incomplete(answer);
    const onward = walked >= LONGEST_WALK && nodes.length > 0 ? list.after(anchor.array().parse(page.nodes)) : search;
    const next = onward === search ? { search, after: endCursor, walked: walked + nodes.length } : { search: onward };
    return { nodes, isBare: false, next };
  }

  /** By id. A record that the store does not have is null, and has no error. */
  async byId(query: QueryName, largest: number, type: string, ids: string[]): Promise<Map<string, Node>> {
    const found = new Map<string, Node>();
    for (let at = 0; at < ids.length; ) {
      at += await this.sized(query, largest, async (size) => {
        const asked = ids.slice(at, at + size);
        const answer = await this.api.call(query, { ids: asked.map((id) => gidOf(type, id)) });
        const { nodes } = answer.data;
        const isUnplaced = answer.errors.some(({ path }) => path.length > 0 && typeof path[1] !== "number");
        if (!Array.isArray(nodes) || nodes.length !== asked.length || isUnplaced) throw incomplete(answer);
        for (const [n, node] of nodesIn(nodes, answer.errors, 1).entries()) found.set(asked[n] ?? "", node);
        return asked.length;
      });
    }
    return found;
  }
}

/** Shopify's search takes whole seconds. */
export function changedSince(time: Date): string {
  return `updated_at:>'${time.toISOString().replace(/\.\d+Z$/, "Z")}'`;
}

export function placeOf(cursor: string | undefined, search: string | undefined): Place {
  return cursor ? JSON.parse(cursor) : { search };
}

export const isMissing = ({ node, errors }: Node): boolean => node === null && errors.every(isAddressDenial);
