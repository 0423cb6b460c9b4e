import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { api, type Load, PAGE_SIZE } from "../app/api.ts";
import { useLoad } from "../app/load.ts";
import { Ask } from "../ui/action.tsx";
import { Badge } from "../ui/badge.tsx";
import { Field, Filter, type Option, Select } from "../ui/fields.tsx";
import { moment, words } from "../ui/format.ts";
import { Noted, Screen } from "../ui/layout.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { type Column, PagedTable } from "../ui/table.tsx";
import type { Values } from "../ui/values.ts";

type Status = Load["status"];

const JOURNEY: Status[] = ["CREATED", "ASSIGNED", "LOADED", "IN_TRANSIT", "DELIVERED"];

function CarrierSelect({ stored }: { stored?: Load["carrier"] }): VNode {
  const carriers = useLoad(() => api.listCarriers({ limit: 100 }));
  return (
    <Loaded state={carriers}>
      {({ data }) => {
        const listed = stored ? [stored, ...data.filter(({ id }) => id !== stored.id)] : data;
        const options = listed.map(({ id, name }): Option => [id, name]);
        return <Select name="carrierId" label="Carrier" options={[["", "None"], ...options]} value={stored?.id} />;
      }}
    </Loaded>
  );
}

function LoadForm({ stored }: { stored?: Load }): VNode {
  function save(values: Values): Promise<unknown> {
    // The field is missing while the carriers load, and that must not clear the stored one.
    const carrierId = values.checked("carrierId") ? values.optional("carrierId") : undefined;
    const fields = { carrierId, orderNumber: values.optional("orderNumber"), notes: values.optional("notes") };
    return stored
      ? api.upsertLoad({ externalId: stored.externalId, ...fields })
      : api.createLoad({ externalId: values.text("externalId"), ...fields });
  }
  return (
    <Ask
      label={stored ? "Edit" : "Add load"}
      subject={stored?.externalId}
      primary={!stored}
      submit="Save"
      run={save}
      done="Saved."
    >
      {!stored && <Field name="externalId" label="Load number" required />}
      <Field name="orderNumber" label="Order number" value={stored?.orderNumber} />
      <CarrierSelect stored={stored?.carrier} />
      <Field name="notes" label="Notes" value={stored?.notes} wide />
    </Ask>
  );
}

function AddCarrier(): VNode {
  const save = (values: Values): Promise<unknown> =>
    api.createCarrier({
      name: values.text("name"),
      mcNumber: values.optional("mcNumber"),
      dotNumber: values.optional("dotNumber"),
    });
  return (
    <Ask label="Add carrier" submit="Save" run={save} done="The carrier can now be put on a load.">
      <Field name="name" label="Name" required wide />
      <Field name="mcNumber" label="MC number" />
      <Field name="dotNumber" label="DOT number" />
    </Ask>
  );
}

function Actions(load: Load): VNode | null {
  const { id, externalId, status } = load;
  const next = status === "CANCELLED" ? undefined : JOURNEY[JOURNEY.indexOf(status) + 1];
  if (!next) return null;
  const move = (label: string, to: Status): VNode => (
    <Ask
      label={label}
      subject={externalId}
      danger={to === "CANCELLED"}
      run={() => api.setLoadStatus({ id, status: to })}
      done="Saved."
    >
      <p>A load's status cannot be moved back.</p>
    </Ask>
  );
  return (
    <>
      {move(`Mark ${words(next).toLowerCase()}`, next)}
      <LoadForm stored={load} />
      {move("Cancel load", "CANCELLED")}
    </>
  );
}

const COLUMNS: Column<Load>[] = [
  { title: "Load", cell: ({ externalId, updatedAt }) => <Noted note={moment(updatedAt)}>{externalId}</Noted> },
  { title: "Status", cell: ({ status }) => <Badge value={status} /> },
  {
    title: "Carrier",
    cell: ({ carrier, carrierScreening }) => (
      <>
        {carrier?.name} <Badge value={carrierScreening.standing} />
      </>
    ),
  },
  { title: "Actions", kind: "actions", cell: Actions },
];

export function Loads(): VNode {
  const [statuses, setStatus] = useState<Status>();
  const actions = (
    <>
      <Filter choices={[...JOURNEY, "CANCELLED"]} value={statuses} onChange={setStatus} />
      <AddCarrier />
      <LoadForm />
    </>
  );
  return (
    <Screen title="Loads" lead="Each truck, and whether its carrier is cleared." actions={actions}>
      <PagedTable
        key={statuses}
        load={(cursor) => api.listLoads({ statuses, cursor, include: "carrier", limit: PAGE_SIZE })}
        columns={COLUMNS}
        empty="No loads here."
      />
    </Screen>
  );
}
