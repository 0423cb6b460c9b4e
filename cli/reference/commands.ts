import type { Command } from "../command.ts";

export const referenceCommands: Record<string, Command> = {};
