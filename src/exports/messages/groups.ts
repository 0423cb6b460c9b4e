import { z } from "@hono/zod-openapi";
import { shorten } from "../../values/text.ts";

const SEVERITIES = ["error", "warning", "info"] as const;

export const messageGroup = z
  .object({
    code: z.string(),
    severity: z.enum(SEVERITIES),
    count: z.int(),
    examples: z
      .array(z.object({ message: z.string(), product_id: z.string().optional(), order_id: z.string().optional() }))
      .openapi({ description: "One to three of the messages. A long one is cut short." }),
  })
  .openapi("MessageGroup");

export type MessageGroup = z.output<typeof messageGroup>;

interface Message extends Pick<MessageGroup, "code" | "severity"> {
  message: string;
  product_id?: string | null;
  order_id?: string | null;
  /** How many more it stands for. */
  alike?: number;
}

const MAX_EXAMPLES = 3;
/** For the examples of all groups together, as JSON. */
const EXAMPLE_CHARACTERS = 3500;
const SHORTEST_CUT = 80;

const STOPS_THE_TRUCK = /BAN|EMBARGO|XINJIANG|PRIOR_NOTICE|PERMIT|USDA|ADCVD|^CARRIER_|^PAPS_|^PLAN_STALE/;
const BROKER_CAN_ASK = /^MISSING_(MANUFACTURER|WEIGHT|DESCRIPTION)$/;

/** Lower is graver. Within a severity, a code that is in neither list comes between them. */
function rankOf({ code, severity }: Pick<MessageGroup, "code" | "severity">): number {
  return SEVERITIES.indexOf(severity) * 3 + (STOPS_THE_TRUCK.test(code) ? 0 : BROKER_CAN_ASK.test(code) ? 2 : 1);
}

function gravestFirst(groups: MessageGroup[]): MessageGroup[] {
  return groups.toSorted((a, b) => rankOf(a) - rankOf(b) || b.count - a.count);
}

function exampleOf({ message, product_id, order_id }: Message, length: number): MessageGroup["examples"][number] {
  return {
    message: shorten(message, length),
    ...(product_id ? { product_id } : order_id && { order_id }),
  };
}

/** One group for each code and severity. Each gets an example, and the gravest get more while there is room. */
export function groupMessages(messages: Message[]): MessageGroup[] {
  const kinds = [...Map.groupBy(messages, ({ code, severity }) => `${severity} ${code}`).values()];
  const length = Math.max(SHORTEST_CUT, Math.floor(EXAMPLE_CHARACTERS / Math.max(kinds.length, 8)));
  const groups = gravestFirst(
    kinds.map((same) => {
      const [{ code, severity }] = same as [Message];
      const examples = same.slice(0, MAX_EXAMPLES).map((each) => exampleOf(each, length));
      return { code, severity, count: same.reduce((count, { alike = 0 }) => count + 1 + alike, 0), examples };
    }),
  );
  let room = EXAMPLE_CHARACTERS - JSON.stringify(groups.map(({ examples }) => examples[0])).length;
  return groups.map((group) => ({
    ...group,
    examples: group.examples.filter((example, at) => {
      if (at > 0) room -= JSON.stringify(example).length;
      return at === 0 || room >= 0;
    }),
  }));
}

/** A plan stores its groups only if it could not list all of its messages. */
export function groupsOf(plan: { validationMessages: Message[]; messageGroups?: MessageGroup[] }): MessageGroup[] {
  return plan.messageGroups ?? groupMessages(plan.validationMessages);
}
