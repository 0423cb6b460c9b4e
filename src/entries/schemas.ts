import { z } from "@hono/zod-openapi";
import { entryStatus, MAX_LINES_PER_EXPORT } from "../exports/schemas.ts";
import { clearable, hsCode, list, text, uniqueBy } from "../values/fields.ts";
import { readEntryNumber } from "./entry-number.ts";

export const MAX_NOTE_CHARS = 2000;
const MAX_USD = 1_000_000_000;
const CLOCK_SLACK_MS = 3600 * 1000;

const usd = z.number().min(0).max(MAX_USD);

const entryNumber = text(40).transform((given, context) => {
  const read = readEntryNumber(given);
  if ("number" in read) return read.number;
  context.addIssue({ code: "custom", message: read.problem });
  return z.NEVER;
});

const lineDuty = z.object({
  line: z.int().min(1).openapi({ description: "Its number on the entry worksheet." }),
  dutyUsd: usd.openapi({ description: "All of its duties together, without fees." }),
  hsCode: clearable(hsCode).openapi({ description: "The code under which it was filed." }),
});

export const reportRequest = z.object({
  status: entryStatus,
  entryNumber: clearable(entryNumber).openapi({ example: "B76-0324527-8" }),
  note: clearable(text(MAX_NOTE_CHARS)).openapi({ description: "The question, or the reason for a hold." }),
  dutyUsd: clearable(usd).openapi({ description: "The whole entry's duty. It replaces an earlier figure." }),
  feesUsd: clearable(usd),
  lines: clearable(list(lineDuty, 0, MAX_LINES_PER_EXPORT).superRefine(uniqueBy("line"))),
  revision: clearable(z.int().min(1)).openapi({
    description: "The revision that the report is about. The default is the last one mailed to the broker.",
  }),
  occurredAt: clearable(
    z.iso
      .datetime({ offset: true })
      .refine((time) => Date.parse(time) < Date.now() + CLOCK_SLACK_MS, "This time is in the future."),
  ).openapi({ description: "When it happened, for a report that comes late. The default is now." }),
});

export type ReportRequest = z.output<typeof reportRequest>;
