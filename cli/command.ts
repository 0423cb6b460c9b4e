export interface Command {
  usage: string;
  summary: string;
  run(args: string[]): Promise<void>;
}

/** A failure that the user can fix. It is printed without a stack. */
export class CliError extends Error {}

export function requireEnv(name: string): string {
  const value = process.env[name];
  if (!value) throw new CliError(`Set ${name} first.`);
  return value;
}
