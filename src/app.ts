import { accountsModule } from "./accounts/module.ts";
import { catalogModule } from "./catalog/module.ts";
import { exportsModule } from "./exports/module.ts";
import { ordersModule } from "./orders/module.ts";
import { partiesModule } from "./parties/module.ts";
import { combineModules, type Module } from "./platform/module.ts";
import { systemModule } from "./system/module.ts";

const product = combineModules([catalogModule, partiesModule, ordersModule, exportsModule, accountsModule]);

export const app: Required<Module> = combineModules([product, systemModule(product.routes)]);
