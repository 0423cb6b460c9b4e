import { countryName } from "../../values/countries.ts";
import { formatHsCode } from "../../values/hs-code.ts";
import type { Tariff } from "../reference/tariff.ts";
import { Assumptions, type Case } from "./case.ts";
import type { Gap, Goods } from "./goods.ts";
import { listingsOf } from "./listings.ts";

export function isBanned(tariff: Tariff, line: Case["line"], goods: Goods, date: string): boolean {
  const entered = { tariff, line, goods, date, assumptions: new Assumptions() };
  return listingsOf(entered, "import_bans", () => true).length > 0;
}

/** Whether every line that the goods' code can mean is banned. A ban holds also for a code that the schedule lacks. */
export function banOn(tariff: Tariff, goods: Goods, date: string): Gap | undefined {
  const { hsCode, origin } = goods;
  const found = tariff.codes.get(hsCode)?.lines ?? [];
  const lines = found.length > 0 ? found : [{ code: hsCode, listings: [] }];
  if (!lines.every((line) => isBanned(tariff, line, goods, date))) return undefined;
  const message = `Goods of ${formatHsCode(hsCode)} made in ${countryName(origin)} may not enter the US on ${date}. They are taken to be packaged for consumers; some bans spare goods in bulk.`;
  return { reason: "import_banned", message };
}
