import { html, raw } from "hono/html";
import type { Block, Cell, Column, Field, Printable, Row } from "../../../formats/pdf/blocks.ts";
import { markOf } from "../../../formats/pdf/typeface.ts";
import type { Html } from "../../../platform/http/page.ts";

const STYLE = `
@page { size: letter landscape; margin: 14mm; @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 9px sans-serif } }
body { font: 13px/1.4 system-ui, sans-serif; color: #111; background: #fff; max-width: 1200px; margin: 2em auto; padding: 0 1em; overflow-wrap: break-word }
header { border-bottom: 1px solid #111 } h1 { font-size: 24px; margin: 0 } h2 { font-size: 15px; margin: 1.8em 0 .5em; break-after: avoid } p { margin: .6em 0 }
ul { margin: 0; padding: 0 0 .8em 1.2em; border-bottom: 1px solid #111 }
dl { display: grid; gap: 1em; margin: 0; padding: .6em 0; border-bottom: 1px solid #ccc; break-inside: avoid }
dt { font-size: 10px; font-weight: bold; text-transform: uppercase; color: #555 } dd { margin: 0; white-space: pre-line }
table { width: 100%; border-collapse: collapse; table-layout: fixed; font-size: clamp(9px, .94vw, 12px); font-variant-numeric: tabular-nums } tr { break-inside: avoid }
th, td { padding: 4px 5px; text-align: left; vertical-align: top } td { border-bottom: 1px solid #ccc; white-space: pre-line }
thead th { position: sticky; top: 0; color: #fff; background: #333; print-color-adjust: exact } tbody th { background: #eee; font-weight: normal }
.total td { font-weight: bold; border-color: #111 } .n { text-align: right } small { display: block; color: #555 }
@media screen { body { min-width: 960px } } @media print { body { margin: 0; padding: 0; font-size: 10px } }`;

function fieldRow(fields: Field[], perRow: number): Html {
  const items = fields.map(({ label, value }) => html`<div><dt>${label}</dt><dd>${value}</dd></div>`);
  return html`<dl style="grid-template-columns: repeat(${perRow}, minmax(0, 1fr))">${items}</dl>\n`;
}

const alignment = (column: Column | undefined): Html => raw(column?.align ? ' class="n"' : "");

function tableRow(row: Row, columns: Column[]): Html {
  if ("band" in row) return html`<tr><th colspan="${columns.length}">${row.band}</th></tr>\n`;
  const tableCell = (cell: Cell, index: number): Html => {
    const content = typeof cell === "string" ? cell : html`${cell.text}<small>${cell.note}</small>`;
    return html`<td${alignment(columns[index])}>${content}</td>`;
  };
  if ("total" in row) return html`<tr class="total">${row.total.map(tableCell)}</tr>\n`;
  return html`<tr>${row.map(tableCell)}</tr>\n`;
}

function* table(columns: Column[], rows: Iterable<Row>): Generator<Html> {
  const percent = 100 / columns.reduce((sum, { width }) => sum + width, 0);
  const headers = columns.map(
    (column) =>
      html`<th${alignment(column)} style="width: ${(column.width * percent).toFixed(1)}%">${column.header}</th>`,
  );
  yield html`<table><thead><tr>${headers}</tr></thead><tbody>\n`;
  for (const row of rows) yield tableRow(row, columns);
  yield html`</tbody></table>\n`;
}

function* partsOf(block: Block): Generator<Html> {
  if (block.kind === "heading") yield html`<h2>${block.text}</h2>\n`;
  else if (block.kind === "paragraph") yield html`<p>${block.text}</p>\n`;
  else if (block.kind === "list") yield html`<ul>${block.items.map((item) => html`<li>${item}</li>`)}</ul>\n`;
  else if (block.kind === "barcode") yield html`<p>${block.text}</p>\n`;
  else if (block.kind === "table") yield* table(block.columns, block.rows);
  else if (block.kind === "fields") {
    const { fields, perRow } = block;
    for (let start = 0; start < fields.length; start += perRow)
      yield fieldRow(fields.slice(start, start + perRow), perRow);
  }
}

const DIRECTION_CONTROL = /\p{Bidi_Control}/gu;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]+(?: +[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]+)*/g;

/** An override would reverse the rest of its cell, and a Hebrew or Arabic name would move the numbers after it. */
function inOrder(part: Html): string {
  return part.toString().replace(DIRECTION_CONTROL, markOf).replace(RIGHT_TO_LEFT, "<bdi>$&</bdi>");
}

/** The same document as the PDF, for a browser. `html` escapes every value that it interpolates. */
export function* writeHtml({ title, reference, blocks }: Printable): Generator<string> {
  yield html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><title>${title} · ${reference}</title><style>${raw(STYLE)}</style></head><body>
<header><h1>${title}</h1><p>${reference}</p></header>\n`.toString();
  for (const block of blocks) for (const part of partsOf(block)) yield inOrder(part);
  yield "</body></html>\n";
}
