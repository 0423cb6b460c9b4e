import manifest from "../package.json" with { type: "json" };
import { CliError, type Command } from "./command.ts";

/** Each is loaded when it is needed, since together they take seconds. */
const COMMANDS: Record<string, () => Promise<Command>> = {
  start: async () => (await import("./local/start.ts")).startCommand,
  migrate: async () => (await import("./migrate.ts")).migrateCommand,
  reference: async () => (await import("./reference/commands.ts")).referenceCommand,
  build: async () => (await import("./build/build.ts")).buildCommand,
  deploy: async () => (await import("./deploy/commands.ts")).deployCommand,
  preview: async () => (await import("./deploy/commands.ts")).previewCommand,
};

async function help(): Promise<string> {
  const commands = await Promise.all(Object.values(COMMANDS).map((load) => load()));
  const entries = commands.map(({ usage, summary }) => `  ${usage}\n      ${summary}`);
  return ["Usage: clearlane <command>, or clearlane --version", "", ...entries].join("\n");
}

const [name = "help", ...args] = process.argv.slice(2);
try {
  const load = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (name === "help" || [name, ...args].some((arg) => arg === "--help" || arg === "-h")) console.log(await help());
  else if (name === "--version" || name === "-v") console.log(manifest.version);
  else if (load) await (await load()).run(args);
  else throw new CliError(`There is no command "${name}".\n\n${await help()}`);
} catch (error) {
  const misuse = error instanceof Error && "code" in error && String(error.code).startsWith("ERR_PARSE_ARGS");
  console.error(error instanceof CliError || misuse ? (error as Error).message : error);
  process.exit(1);
}
