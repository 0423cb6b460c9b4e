import type { VNode } from "preact";
import { api } from "../../app/api.ts";
import { Checkbox, Field, Group } from "../../ui/fields.tsx";
import type { Values } from "../../ui/values.ts";
import { useRatesText } from "../settings/orders.tsx";
import { Upload } from "./buttons.tsx";

const STORE_KEY = "clearlane.storeId";

const MAPPED_FIELDS = {
  externalId: "Order number",
  sku: "SKU",
  quantity: "Quantity",
  price: "Price of one unit",
  lineTotal: "Or the line's total",
  country: "Country",
  region: "State",
  postalCode: "ZIP code",
  consignee: "Recipient",
  street: "Street",
  city: "City",
};

async function send(file: File, values: Values): Promise<{ jobId: string }> {
  const mapped = Object.keys(MAPPED_FIELDS).flatMap((field) =>
    values.text(`map.${field}`) ? [[field, values.text(`map.${field}`)]] : [],
  );
  const accepted = await api.enqueueOrdersUpload({
    file,
    storeId: values.optional("storeId") ?? undefined,
    currency: values.optional("currency") ?? undefined,
    exchangeRate: values.number("exchangeRate") ?? undefined,
    allowDuplicate: String(values.checked("allowDuplicate")),
    ...(mapped.length > 0 && {
      columnMapping: JSON.stringify(Object.fromEntries(mapped)),
      saveMappingAs: values.optional("saveMappingAs") ?? undefined,
    }),
  });
  // The store is part of an order's identity, so tomorrow's file should get the same one.
  localStorage.setItem(STORE_KEY, values.text("storeId"));
  return accepted;
}

function OrderFields(): VNode {
  const rates = useRatesText();
  return (
    <>
      <Field
        name="currency"
        label="Currency"
        hint="Such as CAD. Needed only if the file names none."
        pattern="[A-Za-z]{3}"
      />
      <Field
        name="exchangeRate"
        label="Exchange rate"
        type="number"
        hint={`USD for one unit, such as 0.73. ${rates ? `Blank uses ${rates}.` : "Needed for prices that are not in USD."}`}
      />
      <Field
        name="storeId"
        label="Store"
        hint="Only if you have several. Give each the same name every time."
        value={localStorage.getItem(STORE_KEY)}
        wide
      />
      <Checkbox name="allowDuplicate" label="Read it again if this file was uploaded before" />
      <details class="wide">
        <summary>My file has other headings</summary>
        <Group title="The heading of each column">
          {Object.entries(MAPPED_FIELDS).map(([field, label]) => (
            <Field key={field} name={`map.${field}`} label={label} />
          ))}
          <Field
            name="saveMappingAs"
            label="Save these as"
            hint="One word. Later files with these headings are then read by themselves."
          />
        </Group>
      </details>
    </>
  );
}

export function UploadOrders({ stay }: { stay?: boolean }): VNode {
  return (
    <Upload
      stay={stay}
      label="Upload orders"
      hint="Your store's own export, or a row per line with Order Number, SKU, Quantity, Unit Price and Country. Upload the products first."
      send={send}
    >
      <OrderFields />
    </Upload>
  );
}
