export interface UnreadField {
  path: (string | number)[];
  /** The name is one that the schema has, so it was the value that could not be read. */
  known: boolean;
}

/** Reports what was sent and is missing from the parsed body. Null and blank text say nothing, so they do not count. */
export function unreadFields(sent: unknown, parsed: unknown, report: (field: UnreadField) => void): void {
  const path: (string | number)[] = [];
  function compare(given: unknown, kept: unknown): void {
    if (given === kept || typeof given !== "object" || typeof kept !== "object" || !given || !kept) return;
    for (const key of Array.isArray(given) ? given.keys() : Object.keys(given)) {
      const value: unknown = Reflect.get(given, key);
      const known = Object.hasOwn(kept, key);
      const read: unknown = known ? Reflect.get(kept, key) : undefined;
      path.push(key);
      if (read !== undefined) compare(value, read);
      else if (value !== null && value !== "") report({ path: [...path], known });
      path.pop();
    }
  }
  compare(sent, parsed);
}
