import { formatHsCode } from "../../values/hs-code.ts";
import { type Cents, displayCents } from "../../values/money.ts";
import type { Tariff } from "../reference/tariff.ts";
import { dutyOf, likelyLayers } from "./doubts.ts";
import { type Gap, isGap, type Lot, type Notice, type Stack } from "./goods.ts";
import type { RatedGoods } from "./rated.ts";
import { unlikeLines } from "./unlike-lines.ts";

export interface Duty extends Stack {
  cents: Cents;
  /** USMCA was claimed, and the claim can be used. */
  usmca: boolean;
}

function shortCodeNotice(hsCode: string, lowest: Cents, highest: Cents): Notice {
  const start = `${formatHsCode(hsCode)} has ${hsCode.length} digits, and an entry needs ten.`;
  if (lowest === highest) {
    return { code: "INCOMPLETE_HS_CODE", message: `${start} Every line under it pays this duty.`, indicative: false };
  }
  const message = `${start} Its lines pay from $${displayCents(lowest)} to $${displayCents(highest)}; the highest is shown.`;
  return { code: "DUTY_DEPENDS_ON_FULL_CODE", message, indicative: true };
}

/** The duty on a lot of goods entered on `date`, or why there is no figure. Fees belong to the entry. */
export function dutyOn(tariff: Tariff, goods: RatedGoods, lot: Lot, date: string): Duty | Gap {
  const { lines, bans, claimProblem: problem } = goods;
  if (bans?.total) return bans.total;
  if (isGap(lines)) return lines;
  const usmca = Boolean(goods.usmca && !problem);

  const allowed = bans ? lines.filter(({ code }) => !bans.codes.includes(code)) : lines;
  const duties: (Stack & { cents: Cents })[] = [];
  for (const line of unlikeLines(tariff.rules, goods.hsCode, allowed)) {
    const stack = likelyLayers({ tariff, line, goods: problem ? { ...goods, usmca } : goods, lot, date });
    if (isGap(stack)) return { ...stack, message: `${formatHsCode(line.code)}: ${stack.message}` };
    duties.push(Object.assign(stack, { cents: dutyOf(stack) }));
  }
  const highest = duties.reduce((best, duty) => (duty.cents > best.cents ? duty : best));
  const others = duties.filter((duty) => duty !== highest);
  const notices = [...highest.notices, ...goods.cautions];
  // A doubt about any of a short code's lines is a doubt about the goods.
  for (const notice of others.flatMap((duty) => duty.notices)) {
    if (notice.indicative && !notices.some(({ code }) => code === notice.code)) notices.push(notice);
  }
  if (allowed.length < lines.length) {
    const message = `Some lines under ${formatHsCode(goods.hsCode)} are banned for goods of this origin. Give all ten digits.`;
    notices.push({ code: "POSSIBLE_IMPORT_BAN", message, indicative: true });
  }
  if (problem)
    notices.push({ code: "USMCA_CLAIM_UNUSABLE", message: `${problem} The claim is ignored.`, indicative: false });
  if (goods.hsCode.length < 10) {
    notices.push(shortCodeNotice(goods.hsCode, Math.min(...duties.map(({ cents }) => cents)), highest.cents));
  }
  const lists = highest.lists.concat("import_bans", ...others.map((duty) => duty.lists));
  return { layers: highest.layers, exemptions: highest.exemptions, notices, lists, usmca, cents: highest.cents };
}
