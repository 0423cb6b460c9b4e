import type { ComponentChildren, VNode } from "preact";
import { goTo } from "../../app/address.ts";
import { api } from "../../app/api.ts";
import { Ask } from "../../ui/action.tsx";
import { Checkbox, Field } from "../../ui/fields.tsx";
import type { Values } from "../../ui/values.ts";

interface UploadProps {
  label: string;
  hint: string;
  send(file: File, values: Values): Promise<{ jobId: string }>;
  children?: ComponentChildren;
}

export function Upload({ label, hint, send, children }: UploadProps): VNode {
  const run = async (values: Values): Promise<void> => goTo("uploads", (await send(values.file("file"), values)).jobId);
  return (
    <Ask label={label} submit="Upload" run={run}>
      <Field name="file" label="CSV or Excel file" type="file" hint={hint} required wide />
      {children}
    </Ask>
  );
}

export function UploadProducts(): VNode {
  return (
    <Upload
      label="Upload products"
      hint="A Shopify or WooCommerce export, or the columns SKU, Name, Description, HS Code, Country of Origin and Weight kg."
      send={(file) => api.enqueueCatalogUpload({ file })}
    />
  );
}

function sendOrders(file: File, values: Values): Promise<{ jobId: string }> {
  return api.enqueueOrdersUpload({
    file,
    currency: values.optional("currency") ?? undefined,
    exchangeRate: values.number("exchangeRate") ?? undefined,
    allowDuplicate: String(values.checked("allowDuplicate")),
  });
}

export function UploadOrders(): VNode {
  return (
    <Upload
      label="Upload orders"
      hint="A Shopify export, or a row per line with Order Number, SKU, Quantity, Unit Price and Country. Upload the products first."
      send={sendOrders}
    >
      <Field name="currency" label="Currency of the prices" hint="Blank is USD." />
      <Field name="exchangeRate" label="Exchange rate" type="number" hint="USD for one unit of that currency." />
      <Checkbox name="allowDuplicate" label="Read it again if this file was uploaded before" />
    </Upload>
  );
}
