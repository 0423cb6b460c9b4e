import type { FunctionComponent } from "preact";
import { AntiDumping } from "../pages/anti-dumping/list.tsx";
import { ClaimDetail } from "../pages/claims/detail.tsx";
import { Claims } from "../pages/claims/list.tsx";
import { Classifications } from "../pages/classifications.tsx";
import { Calculator } from "../pages/duty/calculator.tsx";
import { TariffSearch } from "../pages/duty/tariff.tsx";
import { ExportDetail } from "../pages/export/detail.tsx";
import { Exports } from "../pages/exports.tsx";
import { Findings } from "../pages/findings.tsx";
import { Keys } from "../pages/keys/list.tsx";
import { Loads } from "../pages/loads.tsx";
import { Mailbox } from "../pages/mailbox.tsx";
import { Members } from "../pages/members.tsx";
import { OrderDetail } from "../pages/orders/detail.tsx";
import { Orders } from "../pages/orders/list.tsx";
import { Products } from "../pages/products/list.tsx";
import { Sandboxes } from "../pages/sandboxes.tsx";
import { Screens } from "../pages/screens.tsx";
import { Settings } from "../pages/settings/settings.tsx";
import { StoreDetail } from "../pages/stores/detail.tsx";
import { Stores } from "../pages/stores/list.tsx";
import { UploadDetail } from "../pages/uploads/detail.tsx";
import { Uploads } from "../pages/uploads/list.tsx";
import { Deliveries, Webhooks } from "../pages/webhooks.tsx";
import { Workbench } from "../pages/workbench/workbench.tsx";
import type { Scope } from "./api.ts";

export interface Section {
  path: string;
  name: string;
  list: FunctionComponent<{ id?: string }>;
  detail?: FunctionComponent<{ id: string }>;
  sandboxOnly?: boolean;
  /** Without this scope, the menu leaves it out. */
  needs?: Scope;
}

export const MENU: Record<string, Section[]> = {
  Customs: [
    { path: "exports", name: "Exports", list: Exports, detail: ExportDetail },
    { path: "orders", name: "Orders", list: Orders, detail: OrderDetail },
    { path: "workbench", name: "Workbench", list: Workbench, detail: Workbench },
    { path: "products", name: "Products", list: Products, detail: Products },
    { path: "stores", name: "Stores", list: Stores, detail: StoreDetail },
    { path: "uploads", name: "Uploads", list: Uploads, detail: UploadDetail },
    { path: "classifications", name: "Classifications", list: Classifications },
  ],
  Duty: [
    { path: "duty", name: "Duty calculator", list: Calculator, detail: Calculator },
    { path: "tariff", name: "Tariff search", list: TariffSearch },
    { path: "anti-dumping", name: "Anti-dumping", list: AntiDumping },
  ],
  Transport: [
    { path: "screens", name: "Carrier screens", list: Screens },
    { path: "loads", name: "Loads", list: Loads },
    { path: "findings", name: "Parcel findings", list: Findings },
    { path: "claims", name: "Parcel claims", list: Claims, detail: ClaimDetail },
  ],
  Account: [
    { path: "settings", name: "Settings", list: Settings },
    { path: "members", name: "Members", list: Members, needs: "members:manage" },
    { path: "keys", name: "API keys", list: Keys, needs: "keys:manage" },
    { path: "webhooks", name: "Webhooks", list: Webhooks, detail: Deliveries, needs: "webhooks:manage" },
    { path: "sandboxes", name: "Sandboxes", list: Sandboxes, needs: "sandboxes:manage" },
    { path: "mailbox", name: "Sandbox mailbox", list: Mailbox, sandboxOnly: true },
  ],
};
