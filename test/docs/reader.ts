import { differences, isAnswer } from "./answers.ts";
import { runs } from "./manual.ts";

export const ORIGIN = "http://localhost:3000";

/** The Worker stores an address at one of these hosts, and never calls it. */
const EXAMPLE_HOST = /(^|\.)example(\.com)?$/;

const outsideHosts = (text) =>
  [...text.replaceAll(ORIGIN, "").matchAll(/https?:\/\/([^\s/"':]+)/g)]
    .map(([, host]) => host)
    .filter((host) => !EXAMPLE_HOST.test(host));

function faultsOf({ marks }, { ended, requests, complaints, printed }) {
  const announced =
    String(marks.status ?? "")
      .match(/\d+/g)
      ?.map(Number) ?? [];
  return [
    ...requests.filter(({ url }) => !url.startsWith(`${ORIGIN}/`)).map(({ url }) => `${url} is not under $URL`),
    ...requests
      .filter(({ status }) => status >= 400 && !announced.includes(status))
      .map(({ status, url }) => `${url} answered ${status}\n${printed.slice(0, 1000)}`),
    ...announced.filter((status) => !requests.some((got) => got.status === status)).map((s) => `no answer was ${s}`),
    ...(complaints || ended ? [complaints || "a command failed"] : []),
  ];
}

/** Follows a page's blocks in order, and gives what went wrong. `pause` is a reader's wait between two commands. */
export async function follow(blocks, shell, pause) {
  const faults = [];
  const report = ({ place }, found) => faults.push(...found.map((fault) => `${place}: ${fault}`));
  let printed = "";
  for (const block of blocks) {
    if (block.file) shell.save(block.file, block.text);
    else if (isAnswer(block)) report(block, differences(block, printed));
    else if (runs(block)) {
      const [host] = outsideHosts(block.text);
      if (host) return [...faults, `${block.place}: ${host} is an outside host`];
      const result = await shell.run(block.text);
      printed = result.printed;
      if (process.env.DOCS_OUTPUT && printed) process.stdout.write(`--- ${block.place}\n${printed}\n`);
      report(block, faultsOf(block, result));
      // Later commands would only fail for want of this one's ids.
      if (faults.at(-1)?.startsWith(`${block.place}:`)) break;
      await pause();
    }
  }
  return faults;
}
