import { z } from "zod";

export const queryCost = z.object({
  requestedQueryCost: z.number(),
  throttleStatus: z.object({
    maximumAvailable: z.number(),
    currentlyAvailable: z.number(),
    restoreRate: z.number().positive(),
  }),
});

type Cost = z.output<typeof queryCost>;

/** Shopify's bucket of points, as its last answer described it. */
export class Throttle {
  private bucket?: Cost["throttleStatus"] & { at: number };
  private readonly costs = new Map<string, number>();

  note(query: string, { requestedQueryCost, throttleStatus }: Cost): void {
    this.costs.set(query, requestedQueryCost);
    this.bucket = { ...throttleStatus, at: Date.now() };
  }

  /** Until the bucket holds what this query asked for last time. */
  secondsUntil(query: string): number {
    if (!this.bucket) return 0;
    const { maximumAvailable, currentlyAvailable, restoreRate, at } = this.bucket;
    const lacking = Math.min(this.costs.get(query) ?? 0, maximumAvailable) - currentlyAvailable;
    return Math.max(0, lacking / restoreRate - (Date.now() - at) / 1000);
  }
}
