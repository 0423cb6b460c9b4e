import type { ListedLine, Tariff } from "../reference/tariff.ts";
import { cautionsFor, lookUp, possibleOrders } from "../requirements.ts";
import { type Bans, bansOn } from "./bans.ts";
import type { Gap, Goods, Notice } from "./goods.ts";
import { usmcaProblem } from "./usmca.ts";

/** Goods with all that the tariff says of them on one day, whatever their quantity and value. */
export interface RatedGoods extends Goods {
  lines: ListedLine[] | Gap;
  /** Why their USMCA claim cannot be used, if they make one. */
  claimProblem: string | undefined;
  /** An AD/CVD order may cover them. */
  underOrder: boolean;
  cautions: Notice[];
  bans: Bans | undefined;
}

export function rateGoods(tariff: Tariff, goods: Goods, date: string): RatedGoods {
  const orders = possibleOrders(tariff, goods, date);
  return {
    ...goods,
    lines: lookUp(tariff, goods.hsCode),
    claimProblem: goods.usmca ? usmcaProblem(tariff, goods, date) : undefined,
    underOrder: orders.length > 0,
    cautions: cautionsFor(tariff, goods, date, orders),
    bans: bansOn(tariff, goods, date),
  };
}
