import type { VNode } from "preact";
import { useAccount } from "../../app/account.ts";
import { api, type Export } from "../../app/api.ts";
import { Action, Ask } from "../../ui/action.tsx";
import { Execute } from "./execute.tsx";
import { planAgain } from "./plan.ts";

export function ExportActions({ current }: { current: Export }): VNode | null {
  const accountId = useAccount().id;
  const { state, readinessState, exportId } = current;
  if (state !== "BATCHED" && state !== "FAILED") return null;
  return (
    <>
      <Ask label="Cancel export" danger run={() => api.cancelExport({ id: exportId })} done="The export is cancelled.">
        <p>A cancelled export cannot be opened again. Its orders stay, and can be planned in another.</p>
      </Ask>
      {state === "BATCHED" && (
        <Action label="Plan again" run={() => planAgain(accountId, current)} done="Planned again." />
      )}
      {(readinessState !== "BLOCKED" || current.refusal) && <Execute current={current} />}
    </>
  );
}
