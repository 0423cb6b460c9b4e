import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useAccount } from "../../app/account.ts";
import { type Account, api, type Manufacturer } from "../../app/api.ts";
import { useLoad } from "../../app/load.ts";
import { AddressFields, addressLine, readAddress } from "../../ui/address.tsx";
import { Field } from "../../ui/fields.tsx";
import type { Values } from "../../ui/values.ts";

const LISTED_MAKERS = 6;

interface Known {
  maker: Manufacturer;
  label: string;
}

/** The account itself, and then the makers that its catalog names most. */
async function knownMakers({ name, exporter }: Account): Promise<Known[]> {
  const [{ data: makers }, warehouses] = await Promise.all([
    api.listManufacturers(),
    api.listWarehouses({ limit: 1 }).catch(() => undefined),
  ]);
  const address = exporter?.address ?? warehouses?.data[0]?.address;
  const own = address && { name: exporter?.name ?? name, address };
  const others = makers.filter((maker) => maker.name !== own?.name || maker.address?.street !== own.address.street);
  return [
    ...(own ? [{ maker: own, label: `We make them ourselves: ${own.name}` }] : []),
    ...others.map((maker) => ({ maker, label: maker.name })),
  ];
}

export function MakerFields(): VNode {
  const account = useAccount();
  const { data: known = [] } = useLoad(() => knownMakers(account));
  const [chosen, setChosen] = useState("");
  const [all, setAll] = useState(false);
  const choice = (value: string, label: string, note?: string): VNode => (
    <label key={value} class="checkbox">
      <input type="radio" name="known" value={value} checked={chosen === value} onChange={() => setChosen(value)} />
      <span>
        {label}
        {note && <small>{note}</small>}
      </span>
    </label>
  );
  return (
    <>
      <p class="lead">Customs wants the factory or workshop that made the goods, not their brand or a wholesaler.</p>
      {known.length > 0 && (
        <div class="choices wide" role="radiogroup" aria-label="Maker">
          {known
            .slice(0, all ? undefined : LISTED_MAKERS)
            .map(({ maker, label }) =>
              choice(JSON.stringify(maker), label, maker.address ? addressLine(maker.address) : ""),
            )}
          {!all && known.length > LISTED_MAKERS && (
            <button type="button" class="link" onClick={() => setAll(true)}>
              Show {known.length - LISTED_MAKERS} more
            </button>
          )}
          {choice("", "Another maker")}
        </div>
      )}
      {chosen === "" && (
        <>
          <Field name="manufacturer.name" label="Name" required />
          <AddressFields name="manufacturer.address" required />
        </>
      )}
    </>
  );
}

export function readMaker(values: Values): Manufacturer {
  const known = values.text("known");
  if (known) return JSON.parse(known);
  return { name: values.text("manufacturer.name"), address: readAddress(values, "manufacturer.address") };
}
