import type { Module } from "../platform/module.ts";
import { amendExport } from "./amendments/amend.ts";
import { listRevisions } from "./amendments/history.ts";
import { sendVoidNotice, voidExport } from "./amendments/void.ts";
import { downloadArchive } from "./archive/route.ts";
import type { ArchiveSource } from "./archive/source.ts";
import { cancelExport } from "./cancel.ts";
import { deliverExport, deliverReleasedExport } from "./delivery/deliver.ts";
import { followDocumentLink } from "./delivery/links.ts";
import { receiveMailReport } from "./delivery/reports.ts";
import { resendBrokerMail } from "./delivery/resend.ts";
import { notifyReleasedWarehouse, notifyWarehouse } from "./delivery/warehouse-notice.ts";
import { noteChangedOrders } from "./discrepancies.ts";
import { downloadDraft, listDrafts } from "./drafts.ts";
import { executeExport } from "./execute.ts";
import { inspectExport } from "./inspect.ts";
import { EXPORT_EVENTS } from "./lifecycle.ts";
import { listExports } from "./list.ts";
import { listExportMessages } from "./messages/route.ts";
import { downloadArtifact, getCustomsPackage } from "./package-routes.ts";
import { planExport } from "./plan/route.ts";

export const exportsModule = (archiveSources: ArchiveSource[]): Module => ({
  routes: [
    planExport,
    executeExport,
    inspectExport,
    listExportMessages,
    cancelExport,
    listExports,
    listDrafts,
    downloadDraft,
    getCustomsPackage,
    downloadArtifact,
    followDocumentLink,
    amendExport,
    listRevisions,
    voidExport,
    resendBrokerMail,
    downloadArchive(archiveSources),
    receiveMailReport,
  ],
  tasks: [deliverExport, notifyWarehouse, sendVoidNotice, deliverReleasedExport, notifyReleasedWarehouse],
  listeners: [noteChangedOrders],
  eventTypes: EXPORT_EVENTS,
});
