import Big from "big.js";
import { eq, sql } from "drizzle-orm";
import { z } from "zod";
import type { Config } from "../../platform/config.ts";
import { callOutside, joinUrl, NoReplyError, parseJsonOrNull } from "../../platform/outside.ts";
import type { Services } from "../../platform/services.ts";
import { rateProblem } from "../../values/currency.ts";
import { bankRates } from "./tables.ts";

const CURRENCY = "CAD";
const PATH = "/valet/observations/FXUSDCAD/json?recent=5";
const TIMEOUT_SECONDS = 5;
const RATE_DECIMALS = 6;
// The Bank publishes by 16:30 in Ottawa, which is before 22:00 UTC all year.
const NEXT_PUBLICATION = sql`date_trunc('day', now() - interval '22 hours', 'UTC') + interval '46 hours'`;

export const NEXT_BANK_CALL = sql`(select min(ask_again_at) from bank_rates)`;

const answer = z.object({ observations: z.array(z.unknown()) });
/** `v` is CAD for one USD. It is empty on a day without a rate. */
const observation = z.object({ d: z.iso.date(), FXUSDCAD: z.object({ v: z.string().regex(/^\d(\.\d+)?$/) }) });

/** The latest usable rate, or why there is none. */
async function askBank(config: Config): Promise<{ rate: number; observedOn: string } | string> {
  const reply = await callOutside(joinUrl(config.BANK_OF_CANADA_BASE_URL, PATH), {}, TIMEOUT_SECONDS).catch(
    (error: unknown) => (error instanceof NoReplyError ? error.message : Promise.reject(error)),
  );
  if (typeof reply === "string") return reply;
  if (reply.status !== 200) return `status ${reply.status}`;
  const [latest] = (answer.safeParse(parseJsonOrNull(reply.text)).data?.observations ?? [])
    .flatMap((each) => observation.safeParse(each).data ?? [])
    .filter(({ FXUSDCAD }) => Number(FXUSDCAD.v) > 0)
    .sort((a, b) => b.d.localeCompare(a.d));
  if (!latest) return "no rate in the answer";
  const rate = new Big(1).div(latest.FXUSDCAD.v).round(RATE_DECIMALS).toNumber();
  return rateProblem(CURRENCY, rate) ?? { rate, observedOn: latest.d };
}

/** Asks once a day. A Bank that does not answer is no error: the last rate stays, and it is asked again within the hour. */
export async function refreshBankRate({ db, config, log }: Services): Promise<void> {
  // The turn is booked as a failure first, so that overlapping runs ask once and one that dies still backs off.
  const { rowCount } = await db.execute(sql`
    insert into bank_rates as r (currency, ask_again_at, failures) values (${CURRENCY}, now() + interval '5 seconds', 1)
    on conflict (currency) do update set failures = r.failures + 1,
      ask_again_at = now() + make_interval(secs => least(5 * 2 ^ least(r.failures, 10), 3600))
    where r.ask_again_at <= now()`);
  if (rowCount === 0) return;
  const found = await askBank(config);
  if (typeof found === "string") return log.info("bank_rate.unavailable", { reason: found });
  await db
    .update(bankRates)
    .set({ ...found, failures: 0, askAgainAt: NEXT_PUBLICATION })
    .where(eq(bankRates.currency, CURRENCY));
}
