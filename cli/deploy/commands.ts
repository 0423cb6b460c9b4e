import type { Command } from "../command.ts";

export const deployCommands: Record<string, Command> = {};
