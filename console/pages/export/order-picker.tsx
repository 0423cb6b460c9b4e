import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { api, type Input, type Order } from "../../app/api.ts";
import { useLoad } from "../../app/load.ts";
import { joined, money } from "../../ui/format.ts";
import { Loaded } from "../../ui/loaded.tsx";
import { useSettled } from "../../ui/settled.ts";

const SHOWN = 5;

interface PickerProps {
  title: string;
  among: Input<"listOrders">;
  chosen: Order[];
  onChange(chosen: Order[]): void;
}

/** A few orders to tick, found by search. Those that are ticked stay in view. */
export function OrderPicker({ title, among, chosen, onChange }: PickerProps): VNode {
  const [typed, setTyped] = useState("");
  const search = useSettled(typed.trim());
  const page = useLoad(() => api.listOrders({ ...among, q: search || undefined, limit: SHOWN }), { subject: search });
  const isChosen = ({ id }: Order): boolean => chosen.some((order) => order.id === id);
  const toggle = (order: Order): void =>
    onChange(isChosen(order) ? chosen.filter(({ id }) => id !== order.id) : [...chosen, order]);
  return (
    <fieldset class="picker">
      <legend>{title}</legend>
      <input
        type="search"
        aria-label={`${title}: search`}
        placeholder="Order number, tracking number or name"
        onInput={(event) => setTyped(event.currentTarget.value)}
        onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
      />
      <Loaded state={page}>
        {({ data, nextCursor }) => (
          <>
            {[...chosen.filter(({ id }) => !data.some((order) => order.id === id)), ...data].map((order) => (
              <label class="checkbox" key={order.id}>
                <input type="checkbox" checked={isChosen(order)} onChange={() => toggle(order)} />
                {joined([order.externalId, order.storeId, order.consignee?.name, money(order.totalValueUsd)], " · ")}
              </label>
            ))}
            {data.length === 0 && <small>{search ? "No order matches." : "There is none."}</small>}
            {nextCursor && <small>Search to find others.</small>}
          </>
        )}
      </Loaded>
    </fieldset>
  );
}
