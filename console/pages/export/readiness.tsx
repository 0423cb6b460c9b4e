import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useAccount } from "../../app/account.ts";
import type { Export, ValidationMessage } from "../../app/api.ts";
import { Ask, Button } from "../../ui/action.tsx";
import { Badge } from "../../ui/badge.tsx";
import { count, words } from "../../ui/format.ts";
import { Card } from "../../ui/layout.tsx";
import { fixFor } from "./fixes.tsx";
import { planAgain } from "./plan.ts";

const STEP = 20;

/** The sentence that tells a program how to fix it. Here a form does that. */
const API_ADVICE = / (Sync (it|its) |Set defaults with ).*?\.(?= [A-Z]|$)/;

function Message({ message, current }: { message: ValidationMessage; current: Export }): VNode {
  const accountId = useAccount().id;
  const [open, setOpen] = useState(false);
  const { code, severity, order_id, order_count, field } = message;
  const changeable = current.state === "BATCHED";
  const Fix = changeable ? fixFor(message) : undefined;
  const canLeaveOut =
    changeable && severity === "error" && order_count === 1 && current.snapshot.totals.order_count > 1;
  return (
    <li>
      <div class="heading">
        <div>
          <h3>
            <Badge value={severity} /> {words(code)}
          </h3>
          <p>{message.message.replace(API_ADVICE, "")}</p>
          {order_count > 1 && <small>In {count(order_count, "order")}</small>}
        </div>
        <div class="actions">
          {Fix && !open && <Button label="Fix" subject={words(code)} onClick={() => setOpen(true)} />}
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
    </li>
  );
}

function Messages({ messages, current }: { messages: ValidationMessage[]; current: Export }): VNode {
  const [limit, setLimit] = useState(STEP);
  return (
    <>
      <ul class="messages">
        {messages.slice(0, limit).map((message) => (
          <Message
            key={`${message.code} ${message.product_id} ${message.message}`}
            message={message}
            current={current}
          />
        ))}
      </ul>
      {messages.length > limit && <Button label="Show more" onClick={() => setLimit(limit + STEP)} />}
    </>
  );
}

export function Readiness({ current }: { current: Export }): VNode {
  const { omitted_message_count, excluded_orders } = current.export.plan;
  const problems = current.validationMessages.filter(({ severity }) => severity !== "info");
  const notes = current.validationMessages.filter(({ severity }) => severity === "info");
  return (
    <Card title="Readiness" lead={`Score ${current.complianceScore} of 100`}>
      {problems.length > 0 ? <Messages messages={problems} current={current} /> : <p>No errors and no warnings.</p>}
      {omitted_message_count > 0 && <small>And {count(omitted_message_count, "more message")}, not listed.</small>}
      {notes.length > 0 && (
        <details>
          <summary>{count(notes.length, "note")}</summary>
          <Messages messages={notes} current={current} />
        </details>
      )}
      {excluded_orders.length > 0 && (
        <details>
          <summary>{count(excluded_orders.length, "order")} left out</summary>
          <ul class="plain-list">
            {excluded_orders.map(({ order_id, message }) => (
              <li key={order_id}>{message}</li>
            ))}
          </ul>
        </details>
      )}
    </Card>
  );
}
