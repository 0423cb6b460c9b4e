import { z } from "@hono/zod-openapi";
import type { BatchResponse } from "drizzle-orm/batch";
import { html } from "hono/html";
import { BROKER_PAGE_PATH, isLinkedExport, readBrokerToken } from "../../exports/delivery/broker-link.ts";
import { documentLink, invalidLinkPage } from "../../exports/delivery/links.ts";
import { buildInvoice } from "../../exports/documents/invoice.ts";
import { openSnapshot } from "../../exports/plan/stored-snapshot.ts";
import type { ExportKey } from "../../exports/queries.ts";
import { mailedRevision, memoryForRevision, selectRevisions } from "../../exports/revisions.ts";
import { writeCsv } from "../../formats/csv.ts";
import { commit } from "../../platform/commit.ts";
import type { Config } from "../../platform/config.ts";
import type { Statement } from "../../platform/db/client.ts";
import { downloadHeaders } from "../../platform/files.ts";
import { type PostedForm, readForm } from "../../platform/http/form.ts";
import { page } from "../../platform/http/page.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { stream } from "../../platform/http/stream.ts";
import type { Services } from "../../platform/services.ts";
import { found, invalidField } from "../../values/errors.ts";
import { mapLazily } from "../../values/lazy.ts";
import { DAY_MS } from "../../values/time.ts";
import { selectActual } from "../duty/actual.ts";
import { LINE_COLUMNS, lineRow } from "../duty/csv.ts";
import { statementOf } from "../duty/statement.ts";
import { selectLog, selectReported } from "../queries.ts";
import { takeReport } from "../report.ts";
import { faultOf, reportIn } from "./form.ts";
import { type BrokerView, brokerPage, type Outcome, withdrawnPage } from "./page.ts";

const DOWNLOAD_DAYS = 7;

type Linked = Omit<BrokerView, "documents">;

const THANKS = new Map([
  ["report", "Thank you. The shipper can see your report."],
  ["question", "Your question was passed on."],
  ["repeat", "The shipper already has this, so nothing has changed."],
]);

/** What a link leads to, with the results of the route's `own` reads. Or the page that says why it leads nowhere. */
async function follow<Own extends readonly Statement[]>(
  { db, loadHeavy, memory, config }: Services,
  token: string,
  own: (key: ExportKey) => readonly [...Own],
): Promise<(Linked & { own: BatchResponse<Own> }) | Response> {
  const claims = await readBrokerToken(config, token);
  if (claims === "invalid") return invalidLinkPage();
  const ended = (): Response =>
    page("This link has ended", html`<p>Ask the shipper to send you the documents again.</p>`, 410);
  if (claims === "expired") return ended();
  const bytes = memoryForRevision(isLinkedExport(claims), mailedRevision);
  const [[batch], revisions, ...results] = await loadHeavy(memory, bytes, [
    selectReported(db, isLinkedExport(claims), mailedRevision),
    selectRevisions(db, isLinkedExport(claims)),
    ...own(claims),
  ]);
  const revision = revisions.rows.find((each) => each.revision === batch?.mailedRevision);
  if (!batch?.snapshot || !revision || batch.account.accessLevel === "disabled") return ended();
  if (batch.state === "CANCELLED") return withdrawnPage(batch);

  const invoice = buildInvoice(openSnapshot(batch.snapshot), {
    exportId: batch.id,
    packageId: revision.package_id,
    number: revision.package_number,
    date: revision.created_at.slice(0, 10),
    planHash: revision.plan_hash,
    revision: revision.revision,
  });
  return { path: `${BROKER_PAGE_PATH}/${token}`, batch, revision, invoice, own: results as BatchResponse<Own> };
}

/** Only the page has the documents' links, each of which must be signed. */
async function showPage(config: Config, linked: Linked, outcome: Outcome): Promise<Response> {
  const { revision, files } = linked.revision;
  const { accountId, id } = linked.batch;
  const expiresAt = new Date(Date.now() + DOWNLOAD_DAYS * DAY_MS);
  const documents = await Promise.all(
    files
      .filter(({ key }) => key)
      .map(async ({ filename }) => ({
        filename,
        url: await documentLink(config, { accountId, id, filename, revision }, expiresAt),
      })),
  );
  return brokerPage({ ...linked, documents }, outcome);
}

const link = { tag: "Entries", access: "public", params: z.object({ token: z.string().max(2000) }) } as const;

export const showBrokerPage = defineRoute({
  ...link,
  id: "showBrokerPage",
  method: "get",
  path: `${BROKER_PAGE_PATH}/{token}`,
  summary: "Show the broker the page that its mail links to",
  description: "It needs no key, and opening it changes nothing.",
  query: z.object({ sent: z.string().optional() }),
  downloads: ["text/html"],
  errors: [410],
  async handle(context) {
    const view = await follow(context, context.params.token, () => []);
    return view instanceof Response
      ? view
      : showPage(context.config, view, { thanks: THANKS.get(context.query.sent ?? "") });
  },
});

export const submitBrokerReport = defineRoute({
  ...link,
  id: "submitBrokerReport",
  method: "post",
  path: `${BROKER_PAGE_PATH}/{token}`,
  summary: "Receive a report or a question from the broker's page",
  description: "It answers with a redirect to the page, so that a reload sends nothing twice.",
  downloads: ["text/html"],
  errors: [409, 410, 413, 415],
  async handle(context) {
    const view = await follow(context, context.params.token, (key) => [selectLog(context.db, key)]);
    if (view instanceof Response) return view;
    const [log] = view.own;
    let form: PostedForm | undefined;
    try {
      form = await readForm(context);
      const request = await reportIn(form, context.memory);
      const { revision } = view.revision;
      if ((request.revision ?? revision) !== revision) {
        // The amounts were for other lines, so they are not filled in again.
        const { status = "", entryNumber = "", note = "" } = form.fields;
        form = { fields: { status, entryNumber, note } };
        throw invalidField(
          "revision",
          `The shipper sent revision ${revision} after you opened this page. Read it, and then report again.`,
        );
      }
      const { report, change } = takeReport(
        context,
        { ...view.batch, lineCount: view.invoice.summary.length },
        log,
        request,
        "broker",
      );
      await commit(context, view.batch.accountId, change);
      const sent = report.repeated ? "repeat" : report.status === "queried" ? "question" : "report";
      return new Response(null, { status: 303, headers: { Location: `${view.path}?sent=${sent}` } });
    } catch (error) {
      return showPage(context.config, view, { fault: faultOf(error), fields: form?.fields });
    }
  },
});

export const downloadBrokerSheet = defineRoute({
  ...link,
  id: "downloadBrokerSheet",
  method: "get",
  path: `${BROKER_PAGE_PATH}/{token}/duty.csv`,
  summary: "Download the sheet in which the broker fills in each line's duty",
  downloads: ["text/csv"],
  errors: [410],
  async handle(context) {
    const view = await follow(context, context.params.token, (key) => [selectActual(context.db, key)]);
    if (view instanceof Response) return view;
    const { invoice, revision, own } = view;
    const actual = found(own[0].rows, "Duty");
    // Another revision's line numbers mean other goods.
    const { lines } = statementOf(invoice, actual.revision === revision.revision ? actual : { ...actual, lines: null });
    const filename = `${invoice.number}-revision-${revision.revision}-duty.csv`;
    return stream(
      writeCsv(LINE_COLUMNS, mapLazily(lines, lineRow)),
      downloadHeaders(filename, "text/csv; charset=utf-8"),
    );
  },
});
