import { clearlane } from "../package.ts";

/** `preview up|down <branch> [--dry-run]` is two forms, each with its words, its operands and its flags. */
function formsIn(usage) {
  const flags = [...usage.matchAll(/(--[\w-]+)( [^\s\]|-][^\]]*)?/g)].map(([, name, value]) =>
    value ? `${name} value` : name,
  );
  const required = usage.replace(/\[[^\]]*\]/g, "");
  const operands = required.match(/<[^>]*>/g)?.length ?? 0;
  const words = required
    .replace(/<[^>]*>/g, "")
    .trim()
    .split(/\s+/);
  const commands = words.reduce(
    (starts, word) => starts.flatMap((start) => word.split("|").map((choice) => [...start, choice])),
    [[]],
  );
  return commands.map((command) => ({ command: [...command, ...Array(operands).fill("operand")].join(" "), flags }));
}

/** The ways of calling a package's command that its help shows. */
export async function commandForms(root) {
  const usages = (await clearlane(root, ["help"])).match(/(?<=^ {2})\S.*/gm) ?? [];
  return usages.flatMap((usage) => usage.split(" | ")).flatMap(formsIn);
}

export const namesOf = (forms) =>
  forms.flatMap(({ command, flags }) => [command, ...flags.map((flag) => `${command} ${flag}`)]);

export const UNKNOWN_FLAG = "--no-such-flag";

/** The command stops at the first flag that it does not know, and so does nothing. Gives its complaint. */
export function complaintAbout(root, { command, flags }, env) {
  const args = [command, ...flags, UNKNOWN_FLAG].join(" ").split(" ");
  // The error's first line repeats the command line.
  return clearlane(root, args, env).catch(({ message }) => message.slice(message.indexOf("\n")));
}
