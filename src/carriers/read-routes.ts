import { z } from "@hono/zod-openapi";
import { and, count, desc, eq, gte, lte, ne } from "drizzle-orm";
import { writePdf } from "../formats/pdf/write.ts";
import { downloadHeaders } from "../platform/files.ts";
import { defineRoute } from "../platform/http/route.ts";
import { loadWhole } from "../platform/memory/rows.ts";
import { found } from "../values/errors.ts";
import { idParams } from "../values/fields.ts";
import { packetOf } from "./evidence/packet.ts";
import { evidenceBundle } from "./evidence/schemas.ts";
import { SANDBOX_CARRIERS } from "./fmcsa/sandbox-carriers.ts";
import { dotNumber, mcNumber } from "./numbers.ts";
import { findFinishedScreen, selectScreen } from "./queries.ts";
import { RISK_LEVELS } from "./scoring/check.ts";
import { SCREEN_STATUSES, screens } from "./tables.ts";
import { presentScreen, screenResponse } from "./view.ts";

const reading = { method: "get", tag: "Carrier screening", access: "screen:read" } as const;

/** A bare date stands for `timeOfDay` on it, in UTC. */
function moment(timeOfDay: string): z.ZodType<Date, string> {
  return z
    .union([z.iso.datetime({ offset: true }), z.iso.date()], "Use an ISO timestamp or date.")
    .transform((text) => new Date(text.includes("T") ? text : `${text}T${timeOfDay}Z`))
    .refine((date) => date.getTime() >= 0 && date.getUTCFullYear() <= 9999, "Use a time from 1970 to 9999.");
}

export const listScreens = defineRoute({
  ...reading,
  id: "listScreens",
  path: "/api/v1/screen",
  summary: "List screens",
  description: "The newest comes first. Screens whose lookup failed are listed only with status=failed.",
  query: z.object({
    page: z.coerce.number().int().min(1).max(1_000_000).default(1),
    per_page: z.coerce.number().int().min(1).max(100).default(25),
    mc_number: mcNumber.optional(),
    dot_number: dotNumber.optional(),
    risk_level: z.enum(RISK_LEVELS).optional(),
    status: z.enum(SCREEN_STATUSES).optional(),
    since: moment("00:00:00.000").optional(),
    until: moment("23:59:59.999").optional(),
  }),
  response: z.object({
    screens: z.array(screenResponse),
    total: z.number().int(),
    page: z.number().int(),
    per_page: z.number().int(),
  }),
  async handle(context) {
    const { db, account, query } = context;
    const { page, per_page } = query;
    const where = and(
      eq(screens.accountId, account.id),
      query.status ? eq(screens.status, query.status) : ne(screens.status, "failed"),
      query.mc_number ? eq(screens.mcNumber, query.mc_number) : undefined,
      query.dot_number ? eq(screens.dotNumber, query.dot_number) : undefined,
      query.risk_level && eq(screens.riskLevel, query.risk_level),
      query.since && gte(screens.createdAt, query.since),
      query.until && lte(screens.createdAt, query.until),
    );
    const [rows, [counted]] = await loadWhole(context, [
      db
        .select()
        .from(screens)
        .where(where)
        .orderBy(desc(screens.seq))
        .limit(per_page)
        .offset((page - 1) * per_page),
      db.select({ total: count() }).from(screens).where(where),
    ]);
    return { body: { screens: rows.map(presentScreen), total: counted?.total ?? 0, page, per_page } };
  },
});

export const getScreen = defineRoute({
  ...reading,
  id: "getScreen",
  path: "/api/v1/screen/{id}",
  summary: "Get a screen",
  params: idParams,
  response: screenResponse,
  async handle({ db, account, params }) {
    return { body: presentScreen(found(await selectScreen(db, account.id, params.id), "Screen")) };
  },
});

export const getEvidence = defineRoute({
  ...reading,
  id: "getScreenEvidence",
  path: "/api/v1/screen/{id}/evidence",
  summary: "Export a screen's evidence bundle",
  description:
    "It holds the request, FMCSA's answers, the policy, the assessment and the audit log, with a hash over all of them.",
  params: idParams,
  errors: [409],
  response: evidenceBundle,
  async handle({ db, account, params }) {
    return { body: (await findFinishedScreen(db, account.id, params.id)).evidence };
  },
});

export const getPacket = defineRoute({
  ...reading,
  id: "getScreenPacket",
  path: "/api/v1/screen/{id}/packet",
  summary: "Download a screen's tender defence packet",
  description: "This is the evidence as a PDF, which shows an insurer or a lawyer why the carrier was given the load.",
  params: idParams,
  errors: [409],
  downloads: ["application/pdf"],
  async handle({ db, account, params }) {
    const { id, evidence } = await findFinishedScreen(db, account.id, params.id);
    const { content } = await writePdf(packetOf(evidence, account.name));
    return new Response(new Blob([...content]), {
      headers: downloadHeaders(`tender-defence-${id}.pdf`, "application/pdf"),
    });
  },
});

export const listSandboxCarriers = defineRoute({
  ...reading,
  id: "listSandboxCarriers",
  path: "/api/v1/sandbox/carriers",
  summary: "List the invented carriers that a sandbox screens",
  response: z.object({
    carriers: z.array(
      z.object({ mc_number: z.string(), dot_number: z.string(), legal_name: z.string(), outcome: z.string() }),
    ),
  }),
  async handle() {
    const carriers = SANDBOX_CARRIERS.map(({ mc, dot, name, outcome }) => ({
      mc_number: mc,
      dot_number: dot,
      legal_name: name,
      outcome,
    }));
    return { body: { carriers } };
  },
});
