import manifest from "../package.json" with { type: "json" };
import { CliError, type Command } from "./command.ts";
import { deployCommands } from "./deploy/commands.ts";
import { startCommand } from "./local/start.ts";
import { migrateCommand } from "./migrate.ts";
import { referenceCommands } from "./reference/commands.ts";

const COMMANDS: Record<string, Command> = {
  start: startCommand,
  migrate: migrateCommand,
  ...referenceCommands,
  ...deployCommands,
};

const help = [
  "Usage: clearlane <command>, or clearlane --version",
  "",
  ...Object.values(COMMANDS).map(({ usage, summary }) => `  ${usage}\n      ${summary}`),
].join("\n");

const [name = "help", ...args] = process.argv.slice(2);
try {
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (name === "help" || [name, ...args].some((arg) => arg === "--help" || arg === "-h")) console.log(help);
  else if (name === "--version" || name === "-v") console.log(manifest.version);
  else if (command) await command.run(args);
  else throw new CliError(`There is no command "${name}".\n\n${help}`);
} catch (error) {
  const misuse = error instanceof Error && "code" in error && String(error.code).startsWith("ERR_PARSE_ARGS");
  console.error(error instanceof CliError || misuse ? (error as Error).message : error);
  process.exit(1);
}
