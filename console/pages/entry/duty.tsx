import type { VNode } from "preact";
import { api, type Export, type ExportDuty } from "../../app/api.ts";
import { useLoad } from "../../app/load.ts";
import { Action } from "../../ui/action.tsx";
import { download } from "../../ui/files.tsx";
import { money } from "../../ui/format.ts";
import { Card, Facts, Noted } from "../../ui/layout.tsx";
import { Loaded } from "../../ui/loaded.tsx";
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

export function DutyByOrder({
  current: { exportId: id, customsPackage, revision, entry },
}: {
  current: Export;
}): VNode {
  // The export is polled, and these follow when it has news.
  const subject = `${revision} ${entry?.history.length}`;
  const totals = useLoad(() => api.getExportDuty({ id, limit: 1 }), { subject });
  const save = (by: "order" | "line") => async (): Promise<void> =>
    download(`${customsPackage?.packageNumber}-duty-by-${by}.csv`, await api.downloadExportDuty({ id, by }));
  const actions = (
    <>
      <Action label="Download orders" run={save("order")} />
      <Action label="Download lines" run={save("line")} />
    </>
  );
  return (
    <Card title="Duty by order" lead="Duty and fees together, in US dollars." actions={actions}>
      <Loaded state={totals}>{(duty) => <Comparison duty={duty} />}</Loaded>
      <PagedTable
        key={subject}
        load={(cursor) => api.getExportDuty({ id, cursor, limit: ORDERS_A_PAGE })}
        columns={[ORDER, ...COSTS.slice(0, typeof totals.data?.actualUsd === "number" ? undefined : 1)]}
        empty="This export has no orders."
      />
    </Card>
  );
}
