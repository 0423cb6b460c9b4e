import type { VNode } from "preact";
import { useAccount } from "../../app/account.ts";
import { api, type Export, type Input } from "../../app/api.ts";
import { Ask } from "../../ui/action.tsx";
import { Field, Group } from "../../ui/fields.tsx";
import { moment } from "../../ui/format.ts";
import { Card, Facts } from "../../ui/layout.tsx";
import type { Values } from "../../ui/values.ts";

type Options = Export["export"]["request"];
type Truck = Pick<Input<"planExport">, "crossing" | "portOfEntry" | "grossWeightKg">;

const HAS_OFFSET = /(Z|[+-]\d\d:\d\d)$/;

/** As a datetime-local field holds it. A time without an offset is the port's, and stays as it was typed. */
const arrivalField = (options: Options | undefined): string => options?.crossing?.arrivalAt?.slice(0, 16) ?? "";

export function TruckFields({ options }: { options?: Options }): VNode {
  const usual = useAccount().portOfEntry;
  return (
    <Group title="The truck">
      <Field
        name="crossing.paps"
        label="PAPS number"
        hint="From the carrier. It goes on the driver's cover sheet as a barcode."
        value={options?.crossing?.paps}
      />
      <Field
        name="crossing.arrivalAt"
        label="Arrival at the border"
        type="datetime-local"
        hint="In the port's time."
        value={arrivalField(options)}
      />
      <Field
        name="portOfEntry"
        label="Port of entry"
        hint={usual ? `Blank is ${usual}.` : "Such as 3004 Blaine, WA."}
        value={options?.portOfEntry}
      />
      <Field
        name="grossWeightKg"
        label="Gross weight (kg)"
        type="number"
        hint="All parcels, with their packing."
        value={options?.grossWeightKg}
      />
    </Group>
  );
}

/** `usualPort` takes the place of a port that the plan had and that is now blank. */
export function readTruck(values: Values, options?: Options, usualPort?: string | null): Truck {
  const [paps, typed] = [values.text("crossing.paps"), values.text("crossing.arrivalAt")];
  if (typed && !paps) throw new Error("Give the PAPS number too, or leave the arrival blank.");
  const arrivalAt = typed === arrivalField(options) ? options?.crossing?.arrivalAt : typed || null;
  return {
    crossing: paps ? { ...options?.crossing, paps, arrivalAt } : null,
    portOfEntry: values.optional("portOfEntry") ?? (options?.portOfEntry ? usualPort : undefined),
    grossWeightKg: values.number("grossWeightKg"),
  };
}

function arrivalText(arrivalAt: string): string {
  return HAS_OFFSET.test(arrivalAt) ? moment(arrivalAt) : `${moment(arrivalAt)}, the port's time`;
}

export function TruckCard({ current }: { current: Export }): VNode | null {
  const account = useAccount();
  const { request: options } = current.export;
  const { crossing, portOfEntry, grossWeightKg } = options;
  const isWaiting = current.state === "BATCHED";
  if (!isWaiting && !crossing) return null;
  const change = (
    <Ask
      label={crossing ? "Change" : "Add"}
      subject="truck details"
      title="Truck details"
      submit="Save"
      done="Planned again."
      run={(values) =>
        api.planExport({ batchId: current.exportId, ...readTruck(values, options, account.portOfEntry) })
      }
    >
      <TruckFields options={options} />
    </Ask>
  );
  const facts = {
    "PAPS number": crossing?.paps,
    Arrival: crossing?.arrivalAt && arrivalText(crossing.arrivalAt),
    // The account's port may have changed since an export was executed.
    "Port of entry": portOfEntry === undefined && isWaiting ? account.portOfEntry : portOfEntry,
    "Gross weight": grossWeightKg ? `${grossWeightKg.toLocaleString("en-US")} kg` : null,
  };
  return (
    <Card title="The truck" actions={isWaiting ? change : undefined}>
      {crossing ? (
        <Facts of={isWaiting ? facts : Object.fromEntries(Object.entries(facts).filter(([, value]) => value))} />
      ) : (
        <p class="muted">Add the carrier's PAPS number, and the driver's cover sheet gets its barcode.</p>
      )}
    </Card>
  );
}
