import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import type { Page } from "../app/api.ts";
import { useLoad } from "../app/load.ts";
import { Button } from "./action.tsx";
import { Loaded } from "./loaded.tsx";

export interface Column<Row> {
  title: string;
  cell(row: Row): ComponentChildren;
  kind?: "number" | "actions";
}

interface TableProps<Row> {
  columns: Column<Row>[];
  /** Shown in place of a table without rows. */
  empty: ComponentChildren;
}

/** At phone width each row becomes a block, with `data-label` as the heading of each cell. */
export function Table<Row>({ columns, rows, empty }: TableProps<Row> & { rows: Row[] }): VNode {
  if (rows.length === 0) return <p class="empty">{empty}</p>;
  return (
    <table class="list">
      <thead>
        <tr>
          {columns.map(({ title, kind }) => (
            <th key={title} scope="col" class={kind && `is-${kind}`}>
              <span>{title}</span>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={(row as { id?: string }).id ?? index}>
            {columns.map(({ title, kind, cell }) => (
              <td key={title} data-label={title} class={kind && `is-${kind}`}>
                <div>{cell(row)}</div>
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface PagedProps<Row> extends TableProps<Row> {
  load(cursor: string | undefined): Promise<Page<Row>>;
  /** The list is polled while a row is. */
  isBusy?(row: Row): boolean;
}

/** Give it a `key` that changes with its filter, to start again at the first page. */
export function PagedTable<Row>({ load, isBusy, ...table }: PagedProps<Row>): VNode {
  const [cursors, setCursors] = useState<string[]>([]);
  const cursor = cursors.at(-1);
  const page = useLoad(() => load(cursor), { subject: cursor, pollWhile: ({ data }) => !!isBusy && data.some(isBusy) });
  return (
    <div class="paged">
      <Loaded state={page}>
        {({ data }) => <Table {...table} rows={data} empty={cursor ? "There are no more." : table.empty} />}
      </Loaded>
      <Pager cursors={cursors} next={page.data?.nextCursor} onTurn={setCursors} />
    </div>
  );
}

interface PagerProps {
  /** Those that led to this page. */
  cursors: string[];
  next: string | null | undefined;
  onTurn(cursors: string[]): void;
}

export function Pager({ cursors, next, onTurn }: PagerProps): VNode | null {
  if (cursors.length === 0 && !next) return null;
  return (
    <div class="actions pager">
      <Button label="Previous" busy={cursors.length === 0} onClick={() => onTurn(cursors.slice(0, -1))} />
      <span>Page {cursors.length + 1}</span>
      <Button label="Next" busy={!next} onClick={() => next && onTurn([...cursors, next])} />
    </div>
  );
}
