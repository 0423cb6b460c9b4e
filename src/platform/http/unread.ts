export interface UnreadField {
  path: (string | number)[];
  /** The name is one that the schema has, so it was the value that could not be read. */
  known: boolean;
}

/** What was sent and is missing from the parsed body. Null and blank text say nothing, so nothing is lost with them. */
export function unreadFields(sent: unknown, parsed: unknown): UnreadField[] {
  const unread: UnreadField[] = [];
  const path: (string | number)[] = [];
  function compare(given: unknown, kept: unknown): void {
    if (given === kept || typeof given !== "object" || typeof kept !== "object" || !given || !kept) return;
    for (const key of Array.isArray(given) ? given.keys() : Object.keys(given)) {
      const value: unknown = Reflect.get(given, key);
      const known = Object.hasOwn(kept, key);
      const read: unknown = known ? Reflect.get(kept, key) : undefined;
      path.push(key);
      if (read !== undefined) compare(value, read);
      else if (value !== null && value !== "") unread.push({ path: [...path], known });
      path.pop();
    }
  }
  compare(sent, parsed);
  return unread;
}
