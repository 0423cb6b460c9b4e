import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { api, type Export, type ExportDuty } from "../../app/api.ts";
import { Download } from "../../ui/files.tsx";
import { money } from "../../ui/format.ts";
import { Card, Facts, Noted } from "../../ui/layout.tsx";
import { type Column, PagedTable, Table } from "../../ui/table.tsx";

type Costs = Pick<ExportDuty, "estimatedUsd" | "actualUsd">;
type Line = ExportDuty["lines"][number];

const ORDERS_A_PAGE = 10;

const CAUSES: Record<Line["cause"], string> = {
  code: "Filed under another code",
  not_estimated: "It had no estimate",
  rounding: "Rounding to whole dollars",
  unknown: "Ask the broker",
};

const estimated = ({ estimatedUsd }: Costs): string => (estimatedUsd === null ? "None" : money(estimatedUsd));
const actual = ({ actualUsd }: Costs): string => (actualUsd === null ? "Not reported" : money(actualUsd));

function difference({ estimatedUsd, actualUsd }: Costs): string {
  if (estimatedUsd === null || actualUsd === null) return "Not known";
  return `${actualUsd > estimatedUsd ? "+" : ""}${money(actualUsd - estimatedUsd)}`;
}

const COSTS: Column<Costs>[] = [
  { title: "Estimated", kind: "number", cell: estimated },
  { title: "Actual", kind: "number", cell: actual },
  { title: "Difference", kind: "number", cell: difference },
];

const ORDER: Column<ExportDuty["data"][number]> = {
  title: "Order",
  cell: ({ orderId, externalId, storeId }) => (
    <Noted note={storeId}>
      <a href={`#/orders/${orderId}`}>{externalId}</a>
    </Noted>
  ),
};

const LINES: Column<Line>[] = [
  {
    title: "Line whose duty differs",
    cell: ({ line, hsCode, description }) => (
      <Noted note={description}>
        Line {line}, {hsCode}
      </Noted>
    ),
  },
  {
    title: "Why",
    cell: ({ cause, filedHsCode }) => <Noted note={cause === "code" && filedHsCode}>{CAUSES[cause]}</Noted>,
  },
  ...COSTS,
];

function Comparison({ duty }: { duty: ExportDuty }): VNode {
  return (
    <>
      {duty.actualUsd !== null && (
        <Facts figures of={{ Estimated: estimated(duty), Actual: actual(duty), Difference: difference(duty) }} />
      )}
      {duty.warnings.map((warning) => (
        <p key={warning} class="notice warn">
          {warning}
        </p>
      ))}
      {duty.lines.length > 0 && <Table columns={LINES} rows={duty.lines} empty="" />}
    </>
  );
}

/** Each page of orders comes with the export's totals, so they need no request of their own. */
function Statement({ id }: { id: string }): VNode {
  const [totals, setTotals] = useState<ExportDuty>();
  async function load(cursor: string | undefined): Promise<ExportDuty> {
    const page = await api.getExportDuty({ id, cursor, limit: ORDERS_A_PAGE });
    setTotals(page);
    return page;
  }
  return (
    <>
      {totals && <Comparison duty={totals} />}
      <PagedTable
        load={load}
        columns={[ORDER, ...COSTS.slice(0, typeof totals?.actualUsd === "number" ? undefined : 1)]}
        empty="This export has no orders."
      />
    </>
  );
}

export function DutyByOrder({ current }: { current: Export }): VNode {
  const { exportId: id, customsPackage, revision, entry } = current;
  const actions = (["order", "line"] as const).map((by) => (
    <Download
      key={by}
      label={`Download ${by}s`}
      filename={`${customsPackage?.packageNumber}-duty-by-${by}.csv`}
      load={() => api.downloadExportDuty({ id, by })}
    />
  ));
  return (
    <Card title="Duty by order" lead="Duty and fees together, in US dollars." actions={actions}>
      {/* The export is polled, and the statement follows when it has news. */}
      <Statement key={`${revision} ${entry?.history.length}`} id={id} />
    </Card>
  );
}
