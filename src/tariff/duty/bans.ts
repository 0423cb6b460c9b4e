import { countryName } from "../../values/countries.ts";
import { formatHsCode } from "../../values/hs-code.ts";
import type { Tariff } from "../reference/tariff.ts";
import { Assumptions, type Case } from "./case.ts";
import type { Gap, Goods } from "./goods.ts";
import { listingsOf } from "./listings.ts";

function isBanned(tariff: Tariff, line: Case["line"], goods: Goods, date: string): boolean {
  const entered = { tariff, line, goods, date, assumptions: new Assumptions() };
  return listingsOf(entered, "import_bans", () => true).length > 0;
}

export interface Bans {
  /** The codes of the banned lines, among those that the goods' code can mean. */
  codes: string[];
  /** Set if that is all of them. */
  total?: Gap;
}

/** Undefined for goods that no ban touches. A ban holds also for a code that the schedule lacks. */
export function bansOn(tariff: Tariff, goods: Goods, date: string): Bans | undefined {
  const { hsCode, origin } = goods;
  const found = tariff.codes.get(hsCode)?.lines ?? [];
  const lines = found.length > 0 ? found : [{ code: hsCode, listings: [] }];
  const codes = lines.filter((line) => isBanned(tariff, line, goods, date)).map(({ code }) => code);
  if (codes.length === 0) return undefined;
  if (codes.length < lines.length) return { codes };
  const message = `Goods of ${formatHsCode(hsCode)} made in ${countryName(origin)} may not enter the US on ${date}. They are taken to be packaged for consumers; some bans spare goods in bulk.`;
  return { codes, total: { reason: "import_banned", message } };
}
