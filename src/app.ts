import { accountsModule } from "./accounts/module.ts";
import { agentsModule } from "./agents/module.ts";
import { carriersModule } from "./carriers/module.ts";
import { catalogModule } from "./catalog/module.ts";
import { classificationModule } from "./classification/module.ts";
import { consoleModule } from "./console/module.ts";
import { archivedReports } from "./entries/archive.ts";
import { entriesModule } from "./entries/module.ts";
import { exportsModule } from "./exports/module.ts";
import { feedsModule } from "./feeds/module.ts";
import { jobsModule } from "./jobs/module.ts";
import { loadsModule } from "./loads/module.ts";
import { operatorModule } from "./operator/module.ts";
import { ordersModule } from "./orders/module.ts";
import { parcelAuditModule } from "./parcel-audit/module.ts";
import { partiesModule } from "./parties/module.ts";
import { combineModules, type Module } from "./platform/module.ts";
import { remediesModule } from "./remedies/module.ts";
import { recordScreenings } from "./remedies/record.ts";
import { storesModule } from "./stores/module.ts";
import { syncedStores } from "./stores/standing.ts";
import { systemModule } from "./system/module.ts";
import { tariffModule } from "./tariff/module.ts";
import { webhooksModule } from "./webhooks/module.ts";
import { workbenchModule } from "./workbench/module.ts";

const domain = combineModules([
  catalogModule(recordScreenings),
  partiesModule,
  ordersModule(syncedStores),
  storesModule,
  exportsModule([archivedReports]),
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
]);

const api = combineModules([domain, webhooksModule(domain.eventTypes)]);

export const app: Required<Module> = combineModules([
  api,
  systemModule(api.routes),
  agentsModule(api.routes),
  consoleModule,
]);
