import type { Module } from "../platform/module.ts";
import { cancelExport } from "./cancel.ts";
import { deliverExport } from "./delivery/deliver.ts";
import { followDocumentLink } from "./delivery/links.ts";
import { notifyWarehouse } from "./delivery/warehouse-notice.ts";
import { noteChangedOrders } from "./discrepancies.ts";
import { downloadDraft, listDrafts } from "./drafts.ts";
import { executeExport } from "./execute.ts";
import { inspectExport } from "./inspect.ts";
import { EXPORT_EVENTS } from "./lifecycle.ts";
import { listExports } from "./list.ts";
import { listExportMessages } from "./messages/route.ts";
import { downloadArtifact, getCustomsPackage } from "./package-routes.ts";
import { planExport } from "./plan/route.ts";

export const exportsModule: Module = {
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
  ],
  tasks: [deliverExport, notifyWarehouse],
  listeners: [noteChangedOrders],
  eventTypes: EXPORT_EVENTS,
};
