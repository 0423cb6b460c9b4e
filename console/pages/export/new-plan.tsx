import type { VNode } from "preact";
import { useAccount } from "../../app/account.ts";
import { goTo } from "../../app/address.ts";
import { api } from "../../app/api.ts";
import { useLoad } from "../../app/load.ts";
import { Button } from "../../ui/action.tsx";
import { closeDialog, showDialog } from "../../ui/dialog.tsx";
import { Field, type Option, Select } from "../../ui/fields.tsx";
import { Form } from "../../ui/form.tsx";
import { count } from "../../ui/format.ts";
import { Loaded } from "../../ui/loaded.tsx";
import type { Values } from "../../ui/values.ts";
import { readTruck, TruckFields } from "./crossing.tsx";
import { plan } from "./plan.ts";

async function loadChoices(): Promise<Record<"warehouses" | "brokers", Option[]>> {
  const [warehouses, brokers] = await Promise.all([
    api.listWarehouses({ limit: 1000 }),
    api.listBrokers({ limit: 1000 }),
  ]);
  return {
    warehouses: warehouses.data.map(({ id, name }) => [id, name]),
    brokers: brokers.data.map(({ id, name }) => [id, name]),
  };
}

/** Without `orderIds`, it plans all open orders. */
function NewPlan({ orderIds }: { orderIds?: string[] }): VNode {
  const accountId = useAccount().id;
  const choices = useLoad(loadChoices);

  async function run(values: Values): Promise<void> {
    const parties = { warehouseId: values.text("warehouseId"), brokerId: values.text("brokerId") };
    const options = {
      loadId: values.optional("loadId"),
      entryDate: values.optional("entryDate"),
      ...readTruck(values),
    };
    goTo(
      "exports",
      await plan({ accountId, orderIds, allOpenOrders: orderIds ? undefined : true, ...parties, ...options }),
    );
  }

  return (
    <Loaded state={choices}>
      {({ warehouses, brokers }) =>
        warehouses.length === 0 || brokers.length === 0 ? (
          <p>
            An export needs a warehouse and a broker. <a href="#/settings">Add them in Settings.</a>
          </p>
        ) : (
          <Form submit="Plan" run={run} onClose={closeDialog}>
            <p>Planning checks the orders and estimates the duty. Nothing is sent yet.</p>
            <Select name="warehouseId" label="Warehouse" options={warehouses} />
            <Select name="brokerId" label="Broker" options={brokers} />
            <Field name="entryDate" label="Entry date" type="date" hint="Blank is today." />
            <Field name="loadId" label="Load number" hint="To check the carrier that will haul it." />
            <TruckFields />
          </Form>
        )
      }
    </Loaded>
  );
}

interface PlanButtonProps {
  /** Those that were picked, or else how many are open. */
  orders: string[] | number;
  label?: string;
  primary?: boolean;
}

export function PlanButton({ orders, label, primary }: PlanButtonProps): VNode {
  const isAll = typeof orders === "number";
  const what = count(isAll ? orders : orders.length, "order");
  const open = (): unknown =>
    showDialog({ title: `Plan an export of ${what}`, content: <NewPlan orderIds={isAll ? undefined : orders} /> });
  return <Button label={label ?? `Plan ${what}`} primary={primary} onClick={open} />;
}
