import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useAccount } from "../../app/account.ts";
import { api, type Export, type ExportMessage, type MessageGroup, type ValidationMessage } from "../../app/api.ts";
import { refresh, useLoad } from "../../app/load.ts";
import { Ask, Button } from "../../ui/action.tsx";
import { Badge } from "../../ui/badge.tsx";
import { count } from "../../ui/format.ts";
import { Card } from "../../ui/layout.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { plain } from "../../ui/wording.ts";
import { fixFor } from "./fixes.tsx";
import { extentOf, isAboutProducts, kindOf } from "./kinds.ts";
import { planAgain } from "./plan.ts";

const STEP = 20;
const MOST_SHOWN = 1000;

interface MessageProps {
  message: ValidationMessage & Partial<ExportMessage>;
  current: Export;
}

function Message({ message, current, subject }: MessageProps & { subject?: string | null }): VNode {
  const accountId = useAccount().id;
  const [open, setOpen] = useState(false);
  const { code, severity, order_id, order_count, field, product_name } = message;
  const changeable = current.state === "BATCHED";
  const Fix = changeable ? fixFor(message) : undefined;
  const isOrderAtFault = severity === "error" || code === "ORDER_PARTLY_FULFILLED";
  const canLeaveOut = changeable && isOrderAtFault && order_count === 1 && current.snapshot.totals.order_count > 1;
  return (
    <div>
      <div class="heading">
        <div>
          {product_name && <strong>{product_name}</strong>}
          <p>{plain(message.message)}</p>
          {order_count > 1 && <small>In {count(order_count, "order")}</small>}
        </div>
        <div class="actions">
          {Fix && !open && <Button label="Fix" subject={subject ?? kindOf(code).title} onClick={() => setOpen(true)} />}
          {changeable && field === "loadId" && (
            <a class="button" href="#/loads">
              See loads
            </a>
          )}
          {order_id && canLeaveOut && !open && (
            <Ask label="Leave out" title="Leave this order out?" run={() => planAgain(accountId, current, order_id)}>
              <p>The whole order is taken out of this export, and waits for another.</p>
            </Ask>
          )}
        </div>
      </div>
      {Fix && open && (
        <div class="fix">
          <Fix message={message} replan={() => planAgain(accountId, current)} onClose={() => setOpen(false)} />
        </div>
      )}
    </div>
  );
}

/** A warning names its product, whose SKU alone may mean little. An offer needs only its figure: the workbench says the rest. */
function Alone({ message, current }: MessageProps): VNode {
  const { code, severity, product_id } = message;
  const { data } = useLoad(
    async () =>
      product_id && severity !== "info" ? api.listExportMessages({ id: current.exportId, code, severity }) : null,
    { subject: product_id ?? "" },
  );
  const text =
    code === "USMCA_OPPORTUNITY" ? message.message.replace(/ It has not been made\..*/s, "") : message.message;
  return (
    <Message message={{ ...message, message: text, product_name: data?.data[0]?.product_name }} current={current} />
  );
}

interface GroupProps {
  group: MessageGroup;
  current: Export;
}

function Messages({ group: { code, severity }, current }: GroupProps): VNode {
  const [limit, setLimit] = useState(STEP);
  const page = useLoad(() => api.listExportMessages({ id: current.exportId, code, severity, limit }));
  function showMore(): void {
    setLimit(Math.min(limit * 3, MOST_SHOWN));
    refresh();
  }
  return (
    <Loaded state={page}>
      {({ data, nextCursor }) => (
        <div class="messages">
          {data.map((message) => (
            <Message
              key={`${message.product_id} ${message.message}`}
              subject={message.product_name}
              message={message}
              current={current}
            />
          ))}
          {nextCursor && limit < MOST_SHOWN && (
            <div>
              <Button label="Show more" onClick={showMore} />
            </div>
          )}
        </div>
      )}
    </Loaded>
  );
}

/** What all of a group's messages say, or else the first as an example. */
function gistOf({ examples }: MessageGroup, first: string): string {
  const about = (message: string): string => message.replace(/^Product .+?: /, "");
  const isShared = new Set(examples.map(({ message }) => about(message))).size === 1 && examples.length > 1;
  return isShared ? plain(about(first)) : `For example: ${plain(first)}`;
}

function Group({ group, current }: GroupProps): VNode {
  const [open, setOpen] = useState(false);
  const { code, severity, examples } = group;
  const { title, meaning } = kindOf(code);
  const first = current.validationMessages.find((message) => message.code === code && message.severity === severity);
  const only = group.count === 1 ? first : undefined;
  const leadsToWorkbench = current.state === "BATCHED" && (isAboutProducts(group) || !!first?.details?.products);
  return (
    <li>
      <div class="heading">
        <h3>
          <Badge value={severity} label={severity === "info" ? "Note" : undefined} /> {title}{" "}
          <span class="muted">{extentOf(group)}</span>
        </h3>
        {leadsToWorkbench && (
          <a
            class={severity === "error" ? "button primary" : "button"}
            href={`#/workbench/${current.exportId}~${code}`}
            aria-label={`Open in the workbench: ${title}`}
          >
            Open in the workbench
          </a>
        )}
      </div>
      {only ? (
        <Alone message={only} current={current} />
      ) : (
        <>
          <p>{meaning ?? gistOf(group, first?.message ?? examples[0]?.message ?? "")}</p>
          <details onToggle={(event) => setOpen(event.currentTarget.open)}>
            <summary>Show each</summary>
            {open && <Messages group={group} current={current} />}
          </details>
        </>
      )}
    </li>
  );
}

function Groups({ groups, current }: { groups: MessageGroup[]; current: Export }): VNode {
  return (
    <ul class="kinds">
      {groups.map((group) => (
        <Group key={`${group.severity} ${group.code}`} group={group} current={current} />
      ))}
    </ul>
  );
}

export function Readiness({ current }: { current: Export }): VNode {
  const { excluded_orders } = current.export.plan;
  const problems = current.messageGroups.filter(({ severity }) => severity !== "info");
  const infos = current.messageGroups.filter(({ severity }) => severity === "info");
  // Money that can still be saved is not folded away.
  const savings = infos.filter(({ code }) => current.state === "BATCHED" && code.endsWith("_OPPORTUNITY"));
  const notes = infos.filter((group) => !savings.includes(group));
  return (
    <Card title="Readiness" lead={problems.length > 1 && "The gravest comes first."}>
      {problems.length > 0 ? <Groups groups={problems} current={current} /> : <p>No errors and no warnings.</p>}
      {savings.length > 0 && <Groups groups={savings} current={current} />}
      {notes.length > 0 && (
        <details>
          <summary>{count(notes.length, "note")}</summary>
          <Groups groups={notes} current={current} />
        </details>
      )}
      {excluded_orders.length > 0 && (
        <details>
          <summary>{count(excluded_orders.length, "order")} left out</summary>
          <ul class="plain-list">
            {excluded_orders.map(({ order_id, message }) => (
              <li key={order_id}>{plain(message)}</li>
            ))}
          </ul>
        </details>
      )}
    </Card>
  );
}
