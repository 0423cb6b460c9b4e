import { parseArgs } from "node:util";
import { CliError, type Command } from "../command.ts";
import { previewDownSteps, previewUpSteps } from "./preview.ts";
import { productionSteps } from "./production.ts";
import { runSteps } from "./steps.ts";
import { previewConfig, productionConfig } from "./worker-config.ts";

const options = { "dry-run": { type: "boolean", default: false } } as const;

export const deployCommand: Command = {
  usage: "deploy [--dry-run]",
  summary: "Check the secrets, create the queues and the bucket, migrate, and deploy to Cloudflare.",
  async run(args) {
    const { values } = parseArgs({ args, options });
    await runSteps(productionSteps(productionConfig()), values["dry-run"]);
  },
};

export const previewCommand: Command = {
  usage: "preview up|down <branch> [--dry-run]",
  summary: "Give a branch its own Worker, queues, bucket and Neon branch, or remove them.",
  async run(args) {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const [direction, branch, ...extra] = positionals;
    if ((direction !== "up" && direction !== "down") || !branch?.trim() || extra.length > 0) {
      throw new CliError(`Usage: clearlane ${previewCommand.usage}`);
    }
    const config = previewConfig(productionConfig(), branch);
    await runSteps(direction === "up" ? previewUpSteps(config) : previewDownSteps(config), values["dry-run"]);
  },
};
