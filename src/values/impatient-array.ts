import { z } from "zod";

const ENOUGH_ISSUES = 100;

const ImpatientArray = z.core.$constructor<z.ZodArray>("ImpatientArray", (schema, definition) => {
  z.ZodArray.init(schema, definition);
  const parse = schema._zod.parse;
  schema._zod.parse = (payload, context) => {
    if (!Array.isArray(payload.value)) return parse(payload, context);
    const items: unknown[] = [...payload.value];
    payload.value = items;
    for (const [index, value] of items.entries()) {
      const item = definition.element._zod.run({ value, issues: [] }, context) as z.core.ParsePayload;
      items[index] = item.value;
      payload.issues.push(...z.core.util.prefixIssues(index, item.issues));
      if (payload.issues.length < ENOUGH_ISSUES) continue;
      // The rest is unparsed, so no later check may read it.
      return { ...payload, issues: payload.issues.map((issue) => ({ ...issue, continue: false })) };
    }
    return payload;
  };
});

/** Like `z.array`, which builds an issue for every fault and overflows the stack on a large body of invalid items. */
export function impatientArray<Item extends z.ZodType>(element: Item): z.ZodArray<Item> {
  return new ImpatientArray({ type: "array", element }) as z.ZodArray<Item>;
}
