import { validationError } from "../values/errors.ts";

/** Each of a request's items with its article. An id that names none refuses the whole request. */
export function withArticles<Item extends { id: string }, Found>(
  items: Item[],
  byId: Map<string, Found>,
): [Item, Found][] {
  const issues = items.flatMap(({ id }, at) =>
    byId.has(id) ? [] : { path: `items.${at}.id`, message: `No article has the id "${id}".`, code: "custom" },
  );
  if (issues.length > 0) throw validationError(issues);
  return items.map((item) => [item, byId.get(item.id) as Found]);
}
