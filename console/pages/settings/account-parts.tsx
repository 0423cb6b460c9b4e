import type { ComponentChildren } from "preact";
import type { Account, Input, NamedAmount } from "../../app/api.ts";
import { AddressFields, readAddress, readOptionalAddress } from "../../ui/address.tsx";
import { Checkbox, Field, Group, type Option, optionsOf, Select } from "../../ui/fields.tsx";
import type { Values } from "../../ui/values.ts";

/** Some fields of the account, and how to read them back. */
export interface AccountPart {
  fields(account: Account): ComponentChildren;
  read(values: Values, account: Account): Input<"updateAccount">;
}

type Contact = NonNullable<Account["signer"]>;

function contactFields(name: string, contact: Contact | null | undefined): ComponentChildren {
  return (
    <>
      <Field name={`${name}.name`} label="Name" value={contact?.name} />
      <Field name={`${name}.email`} label="Email" type="email" value={contact?.email} />
      <Field name={`${name}.phone`} label="Phone" value={contact?.phone} />
    </>
  );
}

function readContact(values: Values, name: string): Contact {
  return {
    name: values.text(`${name}.name`),
    email: values.optional(`${name}.email`),
    phone: values.optional(`${name}.phone`),
  };
}

function personFields(name: string, person: Contact | null | undefined): ComponentChildren {
  return (
    <>
      {contactFields(name, person)}
      <Field name={`${name}.title`} label="Job title" value={person?.title} />
    </>
  );
}

function readPerson(values: Values, name: string): Contact | null {
  return values.hasAny(name) ? { ...readContact(values, name), title: values.optional(`${name}.title`) } : null;
}

/** The stored charges, and a blank row for one more. */
const chargeRows = ({ charges }: Account): [number, NamedAmount | undefined][] => [
  ...[...(charges ?? []), undefined].entries(),
];

function readCharges(values: Values, account: Account): NamedAmount[] | null {
  const charges = chargeRows(account).flatMap(([n, stored]) => {
    const name = values.text(`charge${n}.name`);
    const amountUsd = values.number(`charge${n}.amountUsd`);
    if (name && amountUsd === null) throw new Error(`Give an amount for ${name}.`);
    return amountUsd === null ? [] : [{ ...stored, name, amountUsd }];
  });
  return charges.length > 0 || values.checked("noCharges") ? charges : null;
}

export const TERMS: AccountPart = {
  fields: (account) => (
    <>
      <Field name="portOfEntry" label="Port of entry" hint="Such as 3004 Blaine, WA." value={account.portOfEntry} />
      <Field name="incoterm" label="Terms of sale" hint="Such as DDP." value={account.incoterm} />
      <Field name="paymentTerms" label="Payment terms" value={account.paymentTerms} />
      <Field name="placeOfSale" label="Place of sale" value={account.placeOfSale} />
      <Group title="Signer">{personFields("signer", account.signer)}</Group>
      <Group title="Charges on every invoice, such as freight">
        {chargeRows(account).flatMap(([n, charge]) => [
          <Field key={`name${n}`} name={`charge${n}.name`} label="Charge" value={charge?.name} />,
          <Field
            key={`amount${n}`}
            name={`charge${n}.amountUsd`}
            label="Amount (USD)"
            type="number"
            value={charge?.amountUsd}
          />,
        ])}
        <Checkbox name="noCharges" label="Declare that there are no charges" checked={account.charges?.length === 0} />
      </Group>
    </>
  ),
  read: (values, account) => ({
    portOfEntry: values.optional("portOfEntry"),
    incoterm: values.optional("incoterm"),
    paymentTerms: values.optional("paymentTerms"),
    placeOfSale: values.optional("placeOfSale"),
    signer: readPerson(values, "signer"),
    charges: readCharges(values, account),
  }),
};

export const CERTIFIER: AccountPart = {
  fields: ({ usmcaCertifier: certifier }) => (
    <>
      {personFields("usmcaCertifier", certifier)}
      <Select
        name="role"
        label="Certifies as"
        options={optionsOf(["EXPORTER", "PRODUCER", "IMPORTER"])}
        value={certifier?.role}
      />
      <Checkbox
        name="signs"
        label="Print this name as the electronic signature"
        checked={certifier?.signsElectronically}
      />
      <Group title="Address, if not the exporter's or the importer's">
        <AddressFields name="usmcaCertifier.address" value={certifier?.address} />
      </Group>
    </>
  ),
  read(values) {
    const person = readPerson(values, "usmcaCertifier");
    const address = readOptionalAddress(values, "usmcaCertifier.address");
    return {
      usmcaCertifier: person && {
        ...person,
        address,
        role: values.text("role"),
        signsElectronically: values.checked("signs"),
      },
    };
  },
};

const BOND_TYPES: Option[] = [["", "No bond"], ...optionsOf(["continuous", "single_transaction"])];

export const IMPORTER_NUMBER: AccountPart = {
  fields: ({ importerNumber, bond }) => (
    <>
      <Field
        name="importerNumber"
        label="Importer number"
        hint="An EIN, such as 12-345678900, or the number that CBP assigned."
        value={importerNumber}
      />
      <Select name="bond.type" label="Bond" options={BOND_TYPES} value={bond?.type} />
      <Field name="bond.number" label="Bond number" value={bond?.number} />
      <Field name="bond.suretyCode" label="Surety code" hint="Three digits, on the bond." value={bond?.suretyCode} />
    </>
  ),
  read(values, { bond: stored }) {
    const type = values.text("bond.type");
    if (!type && !stored && values.hasAny("bond")) throw new Error("Choose the kind of bond.");
    const details = { number: values.optional("bond.number"), suretyCode: values.optional("bond.suretyCode") };
    return { importerNumber: values.optional("importerNumber"), bond: type ? { type, ...details } : null };
  },
};

export function partyPart(name: "exporter" | "importerOfRecord" | "usConsignee"): AccountPart {
  return {
    fields: ({ [name]: party }) => (
      <>
        {contactFields(name, party)}
        <Field name={`${name}.taxId`} label="Tax ID" value={party?.taxId} />
        <AddressFields name={`${name}.address`} value={party?.address} />
      </>
    ),
    read(values) {
      const details = { taxId: values.optional(`${name}.taxId`), address: readAddress(values, `${name}.address`) };
      return { [name]: values.hasAny(name) ? { ...readContact(values, name), ...details } : null };
    },
  };
}
