import { z } from "@hono/zod-openapi";

const VIEWS = ["full", "summary"] as const;

export const viewField = z.enum(VIEWS).optional().openapi({
  description: "A summary leaves out the lists of orders and products, and stays short at any size.",
});

/**
 * The answer of a route that takes `view`. `x-views` says which branch each view gets, so that the client gives each
 * its own type, and a program that never asks for a summary never meets one.
 */
export function inViews<Full, Summary>(full: z.ZodType<Full>, summary: z.ZodType<Summary>): z.ZodType<Full | Summary> {
  return z.union([full, summary]).openapi({ "x-views": [...VIEWS] });
}
