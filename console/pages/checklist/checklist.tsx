import type { VNode } from "preact";
import { useAccount } from "../../app/account.ts";
import { useLoad } from "../../app/load.ts";
import { Badge } from "../../ui/badge.tsx";
import { Card, Noted } from "../../ui/layout.tsx";
import { isRunning } from "../uploads/list.tsx";
import { loadProgress, type Progress } from "./progress.ts";
import { stepsOf } from "./steps.tsx";

function isReading(progress: Progress | null): boolean {
  return [progress?.productUpload, progress?.orderUpload].some((job) => job && isRunning(job));
}

/** The way to an account's first export. A key that may not read all of it sees no checklist. */
export function Checklist(): VNode | null {
  const account = useAccount();
  const { data: progress } = useLoad(loadProgress, { pollWhile: isReading });
  if (!progress) return null;
  const steps = stepsOf(account, progress);
  const next = steps.find(({ done, optional }) => !done && !optional);
  const importer = account.importerOfRecord ?? account.exporter ?? account;
  return (
    <Card title="Get started" lead="These steps take you to your first export.">
      <ol class="checklist">
        {steps.map((step) => (
          <li key={step.title} class={step.done ? "done" : undefined} aria-current={step === next ? "step" : undefined}>
            <Noted note={step.note}>
              <strong>{step.title}</strong> {step.done && <Badge value="completed" label="Done" />}
            </Noted>
            <div class="actions">{step.action}</div>
          </li>
        ))}
      </ol>
      <p class="lead">
        The documents name {importer.name} as the importer of record. To name another company, or to add a tax ID, a
        port or a signer, open <a href="#/settings">your company's details</a>.
      </p>
    </Card>
  );
}
