import type { ComponentChildren, VNode } from "preact";
import { type Account, api, type Job } from "../../app/api.ts";
import { Ask } from "../../ui/action.tsx";
import { addressLine } from "../../ui/address.tsx";
import { Field } from "../../ui/fields.tsx";
import { count } from "../../ui/format.ts";
import type { Values } from "../../ui/values.ts";
import { PlanButton } from "../export/new-plan.tsx";
import { BrokerForm, WarehouseForm } from "../settings/directory.tsx";
import { UploadProducts } from "../uploads/buttons.tsx";
import { isRunning, storedNothing } from "../uploads/list.tsx";
import { UploadOrders } from "../uploads/order-upload.tsx";
import type { Progress } from "./progress.ts";

export interface Step {
  title: string;
  done: boolean;
  /** An export can do without it, so it is never the one to do next. */
  optional?: boolean;
  /** What it is for, what it waits for, or what was given. */
  note: ComponentChildren;
  action?: ComponentChildren;
}

/** Rows of a store's export that were never products. */
const HARMLESS_SKIPS = ["IMAGE_ROW", "RULE_ROW", "PARENT_ROW"];

function UploadOutcome({ job }: { job: Job }): VNode {
  const name = job.fileName ?? "the file";
  if (isRunning(job)) return <span role="status">Reading {name}…</span>;
  const report = <a href={`#/uploads/${job.id}`}>See the report on {name}.</a>;
  if (job.status !== "COMPLETED" || storedNothing(job)) {
    return <span class="fault">Nothing could be read from the last file. {report}</span>;
  }
  const lost = Object.entries(job.skippedRows.counts).reduce(
    (sum, [reason, rows]) => (HARMLESS_SKIPS.includes(reason) ? sum : sum + rows),
    0,
  );
  if (lost > 0) {
    return (
      <span class="fault">
        {count(lost, "row")} could not be used. {report}
      </span>
    );
  }
  const warned = Object.keys(job.warnings).length > 0 ? ", with warnings" : "";
  return (
    <>
      Read {count(job.reconciliation.rowsUploaded ?? 0, "row")}
      {warned}. {report}
    </>
  );
}

function partySteps({ name }: Account, { warehouse, broker }: Progress): Step[] {
  return [
    {
      title: "Your warehouse",
      done: !!warehouse,
      note: warehouse ? addressLine(warehouse.address) : `The invoice names ${name} at this address as the exporter.`,
      action: <WarehouseForm stored={warehouse} suggestedName="Main warehouse" />,
    },
    {
      title: "Your customs broker",
      done: !!broker,
      note: broker ? `${broker.name}, ${broker.email}` : "The broker gets the documents by mail, and files the entry.",
      action: <BrokerForm stored={broker} />,
    },
  ];
}

function rateStep({ exchangeRates }: Account, { openOrders }: Progress): Step {
  const rate = exchangeRates?.CAD;
  const save = (values: Values): Promise<unknown> =>
    api.updateAccount({ exchangeRates: { ...exchangeRates, CAD: Number(values.text("exchangeRates.CAD")) } });
  return {
    title: "Exchange rate",
    done: rate !== undefined,
    optional: openOrders > 0,
    note: rate
      ? `One Canadian dollar is ${rate} US dollars, until you change it in Settings.`
      : "Needed if you sell in Canadian dollars, because the Bank of Canada's rate is not available yet.",
    action: (
      <Ask label={rate ? "Change the rate" : "Set the rate"} submit="Save" run={save} done="Saved.">
        <Field
          name="exchangeRates.CAD"
          label="USD for one CAD"
          type="number"
          hint="Such as 0.73. It is used in place of the Bank of Canada's rate until you clear it in Settings."
          value={rate}
          required
          wide
        />
      </Ask>
    ),
  };
}

function goodsSteps({ productUpload, orderUpload, hasProducts, lacksCodes, openOrders }: Progress): Step[] {
  const productsRead = hasProducts && !(productUpload && isRunning(productUpload));
  const ordersNote = openOrders > 0 ? `${count(openOrders, "order")} to ship.` : "Your store's export of its orders.";
  return [
    {
      title: "Products",
      done: productsRead,
      note: productUpload ? (
        <UploadOutcome job={productUpload} />
      ) : (
        !hasProducts && "Upload your store's export, or connect Shopify to get the products and the orders."
      ),
      action: (
        <>
          <UploadProducts stay />
          <a class="button" href="#/stores">
            Connect Shopify
          </a>
        </>
      ),
    },
    {
      title: "Orders",
      done: openOrders > 0 && !(orderUpload && isRunning(orderUpload)),
      note: orderUpload ? <UploadOutcome job={orderUpload} /> : productsRead ? ordersNote : "Add the products first.",
      action: productsRead && <UploadOrders stay />,
    },
    {
      title: "Tariff codes and origins",
      done: productsRead && !lacksCodes,
      note: "Customs needs both for each article. The workbench suggests the codes, and you confirm them.",
      action: productsRead && (
        <a class="button" href="#/workbench">
          Open the workbench
        </a>
      ),
    },
  ];
}

function planStep({ warehouse, broker, openOrders, orderUpload, planId }: Progress): Step {
  const step = { title: "Plan and send", done: false };
  if (planId) {
    const action = (
      <a class="button" href={`#/exports/${planId}`}>
        Open the plan
      </a>
    );
    return { ...step, note: "Check the plan, and execute it to mail the documents to your broker.", action };
  }
  if (!warehouse || !broker || openOrders === 0 || (orderUpload && isRunning(orderUpload))) {
    return { ...step, note: "A plan needs a warehouse, a broker and at least one open order." };
  }
  return {
    ...step,
    note: "A plan checks the orders and estimates the duty. Nothing is sent until you execute it.",
    action: <PlanButton orders={openOrders} />,
  };
}

export function stepsOf(account: Account, progress: Progress): Step[] {
  return [
    ...partySteps(account, progress),
    ...(progress.hasBankRate ? [] : [rateStep(account, progress)]),
    ...goodsSteps(progress),
    planStep(progress),
  ];
}
