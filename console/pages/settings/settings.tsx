import type { ComponentChildren, VNode } from "preact";
import { useAccount } from "../../app/account.ts";
import { type Account, api } from "../../app/api.ts";
import { Ask } from "../../ui/action.tsx";
import { addressLine } from "../../ui/address.tsx";
import { joined, money, words } from "../../ui/format.ts";
import { Card, Facts, Screen } from "../../ui/layout.tsx";
import { type AccountPart, CERTIFIER, IMPORTER_NUMBER, partyPart, TERMS } from "./account-parts.tsx";
import { Brokers, Warehouses } from "./directory.tsx";
import { ORDER_SETTINGS, OrderSettings } from "./orders.tsx";

function Setting({ title, part, children }: { title: string; part: AccountPart; children: ComponentChildren }): VNode {
  const account = useAccount();
  const edit = (
    <Ask
      label="Edit"
      subject={title}
      submit="Save"
      run={(values) => api.updateAccount(part.read(values, account))}
      done="Saved."
    >
      {part.fields(account)}
    </Ask>
  );
  return (
    <Card title={title} actions={edit}>
      {children}
    </Card>
  );
}

function Party({ party, otherwise }: { party: Account["exporter"]; otherwise: string }): VNode {
  if (!party) return <p class="muted">{otherwise}</p>;
  return <Facts of={{ Name: party.name, Address: addressLine(party.address), "Tax ID": party.taxId }} />;
}

export function Settings(): VNode {
  const { signer, charges, bond, usmcaCertifier: certifier, ...account } = useAccount();
  const terms = {
    "Port of entry": account.portOfEntry,
    "Terms of sale": account.incoterm,
    "Payment terms": account.paymentTerms,
    "Place of sale": account.placeOfSale,
    Signer: joined([signer?.name, signer?.title]),
    Charges: charges && (joined(charges.map(({ name, amountUsd }) => `${name} ${money(amountUsd)}`)) || "None"),
  };
  return (
    <Screen title="Settings" lead={`${account.name} · ${account.id}`}>
      <Warehouses />
      <Brokers />
      <div class="columns even">
        <Setting title="Orders from stores" part={ORDER_SETTINGS}>
          <OrderSettings />
        </Setting>
        <Setting title="Invoice defaults" part={TERMS}>
          <Facts of={terms} />
        </Setting>
        <Setting title="USMCA certifier" part={CERTIFIER}>
          {certifier ? (
            <Facts
              of={{ Name: joined([certifier.name, certifier.title]), "Certifies as": words(certifier.role ?? "") }}
            />
          ) : (
            <p class="muted">Nobody is named, so no certification of origin is written.</p>
          )}
        </Setting>
        <Setting title="Exporter" part={partyPart("exporter")}>
          <Party party={account.exporter} otherwise={`${account.name}, at the warehouse's address.`} />
        </Setting>
        <Setting title="Importer of record" part={partyPart("importerOfRecord")}>
          <Party party={account.importerOfRecord} otherwise="The same as the exporter." />
        </Setting>
        <Setting title="Importer number and bond" part={IMPORTER_NUMBER}>
          <Facts
            of={{
              Number: account.importerNumber,
              Bond: bond && joined([words(bond.type), bond.number, bond.suretyCode && `surety ${bond.suretyCode}`]),
            }}
          />
        </Setting>
        <Setting title="US consignee" part={partyPart("usConsignee")}>
          <Party
            party={account.usConsignee}
            otherwise="Nobody is named. Ask your broker: it is commonly the US depot that the truck delivers to."
          />
        </Setting>
      </div>
    </Screen>
  );
}
