import type { ComponentChildren, FunctionComponent, VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { useAccount } from "../../app/account.ts";
import { api, type Order, type OrderInput, type ValidationMessage } from "../../app/api.ts";
import { useLoad } from "../../app/load.ts";
import { type Option, Select } from "../../ui/fields.tsx";
import { Form } from "../../ui/form.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import type { Values } from "../../ui/values.ts";
import { type PartName, ProductFields, saveProduct } from "../products/parts.tsx";
import type { AccountPart } from "../settings/account-parts.tsx";

interface FixProps {
  message: ValidationMessage;
  replan(): Promise<void>;
  onClose(): void;
}

export type Fix = FunctionComponent<FixProps>;

function FixForm(props: FixProps & { save(values: Values): Promise<unknown>; children: ComponentChildren }): VNode {
  const { save, replan, onClose, children } = props;
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => frame.current?.querySelector<HTMLElement>("input, select")?.focus(), []);
  const run = (values: Values): Promise<void> => save(values).then(replan);
  return (
    <div ref={frame}>
      <Form submit="Save and plan again" done="Saved and planned again." run={run} onClose={onClose}>
        {children}
      </Form>
    </div>
  );
}

export function productFix(...parts: PartName[]): Fix {
  return function ProductFix(props) {
    const state = useLoad(() => api.getProduct({ id: props.message.product_id ?? "" }));
    return (
      <Loaded state={state}>
        {(product) => (
          <FixForm {...props} save={(values) => saveProduct(product, parts, values)}>
            <ProductFields product={product} parts={parts} />
          </FixForm>
        )}
      </Loaded>
    );
  };
}

const ANSWERS: Option[] = [
  ["", "Choose"],
  ["yes", "Yes"],
  ["no", "No"],
];

/** Answers the message's question for every variant of the product. Each keeps its other answers. */
export function FactFix(props: FixProps): VNode {
  const { product_id, details } = props.message;
  async function save(values: Values): Promise<void> {
    const product = await api.getProduct({ id: product_id ?? "" });
    const variants = product.group ? (await api.listProducts({ group: product.group, limit: 1000 })).data : [product];
    const answer = { [String(details?.fact)]: values.text("answer") === "yes" };
    const items = variants.map(({ sku, tariffFacts }) => ({ sku, tariffFacts: { ...tariffFacts, ...answer } }));
    await api.syncProducts({ items });
  }
  return (
    <FixForm {...props} save={save}>
      <Select name="answer" label="Your answer" hint="It holds for every size and colour." options={ANSWERS} required />
    </FixForm>
  );
}

interface OrderPart {
  fields(order: Order, productId: string | null): ComponentChildren;
  read(order: Order, values: Values): Partial<OrderInput>;
}

/** A sync replaces the whole order, so the change is laid over the stored one. */
export function orderFix({ fields, read }: OrderPart): Fix {
  return function OrderFix(props) {
    const accountId = useAccount().id;
    const state = useLoad(() => api.getOrder({ id: props.message.order_id ?? "" }));
    return (
      <Loaded state={state}>
        {(order) => (
          <FixForm
            {...props}
            save={(values) =>
              api.syncOrders({
                accountId,
                items: [{ ...order, consignee: order.consignee ?? undefined, ...read(order, values) }],
              })
            }
          >
            {fields(order, props.message.product_id)}
          </FixForm>
        )}
      </Loaded>
    );
  };
}

export function accountFix({ fields, read }: AccountPart): Fix {
  return function AccountFix(props) {
    const account = useAccount();
    return (
      <FixForm {...props} save={(values) => api.updateAccount(read(values, account))}>
        {fields(account)}
      </FixForm>
    );
  };
}
