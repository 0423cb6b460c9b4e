import { accountsModule } from "./accounts/module.ts";
import { agentsModule } from "./agents/module.ts";
import { contents } from "./built-contents.js";
import { carriersModule } from "./carriers/module.ts";
import { catalogModule } from "./catalog/module.ts";
import { classificationModule } from "./classification/module.ts";
import { consoleModule } from "./console/module.ts";
import { entriesModule } from "./entries/module.ts";
import { exportsModule } from "./exports/module.ts";
import { feedsModule } from "./feeds/module.ts";
import { jobsModule } from "./jobs/module.ts";
import { loadsModule } from "./loads/module.ts";
import { operatorModule } from "./operator/module.ts";
import { ordersModule } from "./orders/module.ts";
import { parcelAuditModule } from "./parcel-audit/module.ts";
import { partiesModule } from "./parties/module.ts";
import { type App, openApp } from "./platform/contents.ts";
import { combineModules, type Module } from "./platform/module.ts";
import { remediesModule } from "./remedies/module.ts";
import { storesModule } from "./stores/module.ts";
import { systemModule } from "./system/module.ts";
import { tariffModule } from "./tariff/module.ts";
import { webhooksModule } from "./webhooks/module.ts";
import { workbenchModule } from "./workbench/module.ts";

/** The product's own operations. */
export const product: Module = combineModules([
  catalogModule(() => import("./remedies/record.ts").then((m) => m.recordScreenings)),
  partiesModule,
  ordersModule(() => import("./stores/standing.ts").then((m) => m.syncedStores)),
  storesModule,
  exportsModule(() => import("./entries/archive.ts").then((m) => [m.archivedReports])),
  tariffModule,
  classificationModule,
  remediesModule,
  feedsModule,
  jobsModule,
  carriersModule,
  loadsModule,
  parcelAuditModule,
  accountsModule,
  entriesModule,
  workbenchModule,
  operatorModule,
  webhooksModule,
]);

export const modules: Required<Module> = combineModules([
  product,
  systemModule,
  agentsModule(() => app.routes),
  consoleModule,
]);

export const app: App = openApp(modules, contents);
