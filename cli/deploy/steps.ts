export interface Step {
  title: string;
  /** It needs no credentials or network and changes nothing, so a dry run does it too. */
  offline?: boolean;
  /** May give lines to show under the title. */
  run(): Promise<string[] | undefined> | Promise<void>;
}

export async function runSteps(steps: Step[], dryRun: boolean): Promise<void> {
  for (const [index, step] of steps.entries()) {
    const skipped = dryRun && !step.offline;
    console.log(`${index + 1}. ${step.title}${skipped ? " (skipped)" : ""}`);
    if (skipped) continue;
    for (const line of (await step.run()) ?? []) console.log(`   ${line}`);
  }
  if (dryRun) console.log("This was a dry run. Nothing was changed.");
}
