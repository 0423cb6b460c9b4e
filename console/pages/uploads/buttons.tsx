import type { ComponentChildren, VNode } from "preact";
import { goTo } from "../../app/address.ts";
import { api } from "../../app/api.ts";
import { Ask } from "../../ui/action.tsx";
import { Field } from "../../ui/fields.tsx";
import type { Values } from "../../ui/values.ts";

interface UploadProps {
  label: string;
  hint: string;
  send(file: File, values: Values): Promise<{ jobId: string }>;
  /** Keeps to the current page, which then shows how the upload went. */
  stay?: boolean;
  children?: ComponentChildren;
}

export function Upload({ label, hint, send, stay, children }: UploadProps): VNode {
  async function run(values: Values): Promise<void> {
    const { jobId } = await send(values.file("file"), values);
    if (!stay) goTo("uploads", jobId);
  }
  return (
    <Ask label={label} submit="Upload" run={run}>
      <Field name="file" label="CSV or Excel file" type="file" hint={hint} required wide />
      {children}
    </Ask>
  );
}

export function UploadProducts({ stay }: { stay?: boolean }): VNode {
  return (
    <Upload
      stay={stay}
      label="Upload products"
      hint="A Shopify or WooCommerce export, or the columns SKU, Name, Description, HS Code, Country of Origin and Weight kg."
      send={(file) => api.enqueueCatalogUpload({ file })}
    />
  );
}
