import type { VNode } from "preact";
import type { DutyEstimate } from "../../app/api.ts";
import { Badge } from "../../ui/badge.tsx";
import { count, joined, money, words } from "../../ui/format.ts";
import { Card, Noted } from "../../ui/layout.tsx";
import { plain } from "../../ui/wording.ts";

/** A total that leaves goods out says so wherever it stands. */
export function DutyTotal({ estimate }: { estimate: DutyEstimate | null }): VNode {
  if (!estimate) return <>Not estimated</>;
  const { total_usd, unrated_value_usd, customs_value_usd } = estimate;
  if (unrated_value_usd === 0) return <>{money(total_usd)}</>;
  const isUnknown = unrated_value_usd >= customs_value_usd;
  return (
    <Noted note={isUnknown ? "No goods are rated yet" : `Without goods worth ${money(unrated_value_usd)}`}>
      {isUnknown ? "Not known yet" : `At least ${money(total_usd)}`}
    </Noted>
  );
}

function Bar({ share, kind }: { share: number; kind: string }): VNode {
  return (
    <svg class={`bar ${kind}`} aria-hidden="true">
      <rect width={`${share > 0 ? Math.max(1, share * 100) : 0}%`} height="100%" rx="3" />
    </svg>
  );
}

/** A bar chart that is also a table, so that it can be read aloud. */
function Chart({ layers, fees, total_usd, unrated_value_usd }: DutyEstimate): VNode {
  const rows = [...layers.map((row) => ({ ...row, kind: "duty" })), ...fees.map((row) => ({ ...row, kind: "fee" }))];
  const largest = Math.max(...rows.map(({ amount_usd }) => amount_usd));
  return (
    <table class="chart">
      <tbody>
        {rows.map(({ program, name, amount_usd, kind }) => (
          <tr key={`${program} ${name}`}>
            <th scope="row">
              {name}
              <Bar share={amount_usd / largest} kind={kind} />
            </th>
            <td>{money(amount_usd)}</td>
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">Duty and fees{unrated_value_usd > 0 && ", without the unrated goods"}</th>
          <td>{money(total_usd)}</td>
        </tr>
      </tfoot>
    </table>
  );
}

function CustomsValue({ customs_value_usd, value_adjustments = [] }: DutyEstimate): VNode | null {
  if (value_adjustments.length === 0) return null;
  const steps = value_adjustments.map(
    ({ name, amount_usd }) => `${amount_usd < 0 ? "less" : "plus"} ${money(Math.abs(amount_usd))} (${name})`,
  );
  return (
    <p>
      Duty falls on {money(customs_value_usd)}: the prices, {steps.join(", ")}.
    </p>
  );
}

export function Duty({ estimate }: { estimate: DutyEstimate }): VNode {
  const { status, entry_type, entry_date, entry_type_reason, unrated_value_usd, warnings, sources } = estimate;
  return (
    <Card
      title="Duty by layer"
      lead={`Estimate for ${entry_type} entry on ${entry_date}`}
      actions={status === "indicative" && <Badge value="warning" label="Indicative" />}
    >
      <Chart {...estimate} />
      <CustomsValue {...estimate} />
      {unrated_value_usd > 0 && (
        <p class="notice warn">
          Goods worth {money(unrated_value_usd)} could not be rated. Their duty is not included.
        </p>
      )}
      <details>
        <summary>Sources{warnings.length > 0 && ` and ${count(warnings.length, "caveat")}`}</summary>
        <ul class="plain-list">
          {[...warnings, entry_type_reason].map((text) => (
            <li key={text}>{plain(text)}</li>
          ))}
          {sources.map(({ dataset, revision, as_of, sample }) => (
            <li key={dataset}>
              {words(dataset)}: {joined([revision, as_of && `as of ${as_of}`, sample && "a sample only"])}
            </li>
          ))}
        </ul>
      </details>
    </Card>
  );
}
