import type { VNode } from "preact";
import { api, type Broker, PAGE_SIZE, type Warehouse } from "../../app/api.ts";
import { Ask } from "../../ui/action.tsx";
import { AddressFields, addressLine, readAddress } from "../../ui/address.tsx";
import { Field } from "../../ui/fields.tsx";
import { Card } from "../../ui/layout.tsx";
import { PagedTable } from "../../ui/table.tsx";
import type { Values } from "../../ui/values.ts";

export function WarehouseForm({ stored, suggestedName }: { stored?: Warehouse; suggestedName?: string }): VNode {
  function save(values: Values): Promise<unknown> {
    const fields = {
      name: values.text("name"),
      email: values.optional("email"),
      address: readAddress(values, "address"),
    };
    return stored ? api.updateWarehouse({ id: stored.id, ...fields }) : api.createWarehouse(fields);
  }
  return (
    <Ask label={stored ? "Edit" : "Add warehouse"} subject={stored?.name} submit="Save" run={save} done="Saved.">
      <Field name="name" label="Name" value={stored?.name ?? suggestedName} required wide />
      <AddressFields name="address" value={stored?.address ?? { street: "", city: "", country: "Canada" }} required />
      <Field name="email" label="Email" type="email" hint="Told when an export has gone out." value={stored?.email} />
    </Ask>
  );
}

export function BrokerForm({ stored }: { stored?: Broker }): VNode {
  function save(values: Values): Promise<unknown> {
    const fields = { name: values.text("name"), email: values.text("email") };
    return stored ? api.updateBroker({ id: stored.id, ...fields }) : api.createBroker(fields);
  }
  return (
    <Ask label={stored ? "Edit" : "Add broker"} subject={stored?.name} submit="Save" run={save} done="Saved.">
      <Field name="name" label="Name" value={stored?.name} required />
      <Field name="email" label="Email" type="email" hint="Gets the documents." value={stored?.email} required />
    </Ask>
  );
}

export function Warehouses(): VNode {
  return (
    <Card title="Warehouses" actions={<WarehouseForm />}>
      <PagedTable
        load={(cursor) => api.listWarehouses({ cursor, limit: PAGE_SIZE })}
        columns={[
          { title: "Name", cell: ({ name }) => name },
          { title: "Address", cell: ({ address }) => addressLine(address) },
          { title: "Email", cell: ({ email }) => email },
          { title: "Actions", kind: "actions", cell: (stored) => <WarehouseForm stored={stored} /> },
        ]}
        empty="Add the warehouse that your orders ship from."
      />
    </Card>
  );
}

export function Brokers(): VNode {
  return (
    <Card title="Customs brokers" actions={<BrokerForm />}>
      <PagedTable
        load={(cursor) => api.listBrokers({ cursor, limit: PAGE_SIZE })}
        columns={[
          { title: "Name", cell: ({ name }) => name },
          { title: "Email", cell: ({ email }) => email },
          { title: "Actions", kind: "actions", cell: (stored) => <BrokerForm stored={stored} /> },
        ]}
        empty="Add the broker who files your entries."
      />
    </Card>
  );
}
