import { z } from "@hono/zod-openapi";
import { and, sql } from "drizzle-orm";
import { textArray } from "../../platform/db/sql.ts";
import { pageQuery } from "../../platform/http/paging.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { AppError } from "../../values/errors.ts";
import { text } from "../../values/fields.ts";
import { formatHsCode } from "../../values/hs-code.ts";
import { isSample } from "../duty/data-notices.ts";
import { hsPrefix } from "../fields.ts";
import { nearestTo, successorsOf } from "../quotes/schemas.ts";
import { endedCodeText } from "../requirements.ts";
import { tariffLines } from "../tables.ts";
import { selectSuperseded, selectVersions, versionOf, versionSchema } from "./datasets.ts";
import { fullDescription, selectHsDescriptions, selectLines, startsWith, type TariffLine } from "./schedule.ts";
import { searchLines } from "./search.ts";
import { tariffQueries, toTariff } from "./tariff.ts";

const tag = "Tariff";

const lineResponse = z
  .object({
    hsCode: z.string(),
    description: z.string(),
    fullDescription: z.string(),
    units: z.array(z.string()),
    rates: z.object({ general: z.string().nullable(), special: z.string().nullable(), column2: z.string().nullable() }),
  })
  .openapi("TariffLine");

const schedule = versionSchema.optional();

function present(line: TariffLine): z.output<typeof lineResponse> {
  const { code, description, units, general, special, column2 } = line;
  return {
    hsCode: formatHsCode(code),
    description,
    fullDescription: fullDescription(line),
    units,
    rates: { general, special, column2 },
  };
}

const listing = z.object({
  dataset: z.string(),
  prefix: z.string(),
  part: z.string(),
  from: z.string().nullable(),
  until: z.string().nullable(),
  note: z.string().nullable().openapi({ description: "The article that the entry is for, if not the whole line." }),
  dormant: z.boolean().openapi({ description: "That part of the list is suspended or out of scope." }),
});

const lookUpTariffCode = defineRoute({
  id: "lookUpTariffCode",
  method: "get",
  path: "/api/tariff/lookup",
  tag,
  summary: "Look up a code in the US tariff schedule",
  description: "Gives the line, or all of the lines under a shorter code. A 404 names the nearest codes.",
  access: "trade:read",
  query: z.object({ code: hsPrefix.refine((digits) => digits.length >= 4, "Give at least a heading's 4 digits.") }),
  response: z.object({
    hsCode: z.string(),
    harmonizedSystem: z.array(z.object({ code: z.string(), description: z.string() })),
    lines: z.array(
      lineResponse.extend({
        listings: z.array(listing).optional().openapi({ description: "For a code of 6 or more digits." }),
      }),
    ),
    schedule,
  }),
  errors: [404],
  async handle({ db, load, query: { code } }) {
    const meant = sql`(${startsWith(tariffLines.code, code)} or ${tariffLines.code} = ${code.slice(0, 8)})`;
    const [found, harmonizedSystem, ...rows] = await load([
      selectLines(db, and(sql`${tariffLines.leaf}`, meant)),
      selectHsDescriptions(db, code),
      ...tariffQueries(db, textArray([code])),
    ]);
    const tariff = toTariff(rows);
    const [hsCode, sample] = [formatHsCode(code), isSample(tariff)];
    if (found.length === 0) {
      const successors = tariff.codes.get(code)?.successors;
      const missing = `${hsCode} is not in the ${sample ? "sample" : "US tariff"} schedule.`;
      throw new AppError(404, "NOT_FOUND", successors ? endedCodeText(code, successors) : missing, {
        field: "code",
        details: { nearestCodes: nearestTo(tariff, code), successors: successorsOf(tariff, code), sample },
      });
    }
    const listingsOf = (line: TariffLine): z.output<typeof listing>[] | undefined =>
      tariff.codes
        .get(code)
        ?.lines.find((listed) => listed.code === line.code)
        ?.listings.map((entry) => ({
          ...entry,
          dormant: tariff.rules.programmes.some(
            ({ list }) => list?.dataset === entry.dataset && list.dormantParts.includes(entry.part),
          ),
        }));
    const lines = found.map((line) => ({ ...present(line), listings: listingsOf(line) }));
    return { body: { hsCode, harmonizedSystem, lines, schedule: versionOf(tariff.versions, "schedule") } };
  },
});

const searchTariff = defineRoute({
  id: "searchTariff",
  method: "get",
  path: "/api/tariff/search",
  tag,
  summary: "Search the US tariff schedule by words or by the start of a code",
  description: "It finds the schedule's own words. For a shop's language, use POST /api/trade/classify.",
  access: "trade:read",
  query: pageQuery.extend({ q: text(200).openapi({ example: "cotton sweatshirts" }) }),
  response: z.object({ data: z.array(lineResponse), nextCursor: z.string().nullable(), schedule }),
  async handle({ db, load, query: { q, limit, cursor } }) {
    const offset = Number.parseInt(cursor ?? "0", 36);
    const [lines, versions] = await load([
      searchLines(db, q)
        .limit(limit + 1)
        .offset(offset),
      selectVersions(db),
    ]);
    const nextCursor = lines.length > limit ? (offset + limit).toString(36) : null;
    return {
      body: { data: lines.slice(0, limit).map(present), nextCursor, schedule: versionOf(versions, "schedule") },
    };
  },
});

const MAX_SUPERSEDED = 100;

const listReferenceData = defineRoute({
  id: "listReferenceData",
  method: "get",
  path: "/api/tariff/reference-data",
  tag,
  summary: "List the tariff data that is loaded",
  description:
    "Gives the revision and date of the schedule and of each list that duty is computed from, and says which are only samples.",
  access: "trade:read",
  response: z.object({
    data: z.array(versionSchema),
    superseded: z.array(versionSchema).openapi({ description: `The newest ${MAX_SUPERSEDED} that are not in force.` }),
  }),
  async handle({ db, load }) {
    const [data, superseded] = await load([selectVersions(db), selectSuperseded(db, MAX_SUPERSEDED)]);
    return { body: { data, superseded } };
  },
});

export const scheduleRoutes = [lookUpTariffCode, searchTariff, listReferenceData];
