import type { VNode } from "preact";
import { api, type Product } from "../../app/api.ts";
import { type Loading, useLoad } from "../../app/load.ts";
import { Group } from "../../ui/fields.tsx";
import { Noted } from "../../ui/layout.tsx";
import { Loaded } from "../../ui/loaded.tsx";

type Components = NonNullable<Product["components"]>;

// Each part is a request, and a page can be full of kits.
const PARTS_IN_LIST = 3;

function useParts(components: Components): Loading<(Product & { quantity: number })[]> {
  const load = async ({ productId, quantity }: Components[number]): Promise<Product & { quantity: number }> => ({
    ...(await api.getProduct({ id: productId })),
    quantity,
  });
  return useLoad(() => Promise.all(components.map(load)), { subject: JSON.stringify(components) });
}

export function KitSummary({ components }: { components: Components }): VNode {
  const { data } = useParts(components.slice(0, PARTS_IN_LIST));
  const more = components.length > PARTS_IN_LIST ? ` and ${components.length - PARTS_IN_LIST} more` : "";
  const parts = data && data.map(({ quantity, sku }) => `${quantity} × ${sku}`).join(", ") + more;
  return <Noted note={parts}>Kit</Noted>;
}

export function KitParts({ components }: { components: Components }): VNode {
  return (
    <Group title="This kit is declared as its parts">
      <Loaded state={useParts(components)}>
        {(parts) => (
          <>
            {parts.map(({ id, sku, name, quantity }) => (
              <Noted key={id} note={sku}>
                {quantity} × {name}
              </Noted>
            ))}
          </>
        )}
      </Loaded>
    </Group>
  );
}
