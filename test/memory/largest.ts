export const MAX_BODY_BYTES = 10 * 1024 * 1024;

/** One curly quote makes V8 keep a whole string at two bytes a character. */
export const prose = (length) => "’".padEnd(length, "cotton shirt ").replace(/ $/, "s");

/** A free-form object of 16 KB, as the largest legal `metadata`. */
export const FREE_FORMS = {
  text: () => ({ note: prose(16_000) }),
  objects: () => ({ parts: Array(5400).fill({}) }),
  fields: (n) => Object.fromEntries(Array.from({ length: 1000 }, (_, at) => [`f${n}-${at}`, "ab"])),
};

export const bytesOf = (value) => Buffer.byteLength(JSON.stringify(value) ?? "");

function resolve(document, schema) {
  if (schema?.$ref) return resolve(document, document.components.schemas[schema.$ref.split("/").pop()]);
  const choices = schema?.anyOf ?? schema?.oneOf ?? schema?.allOf;
  return choices ? resolve(document, choices[0]) : { ...schema, type: [schema?.type].flat()[0] };
}

// Shorter text is mostly an id or a code, which would no longer refer to anything.
const SHORTEST_GROWN = 200;

/**
 * A valid `example` grown to the bounds of its schema, or to the body's limit. A list repeats its first item. Fields
 * named in `kept` stay as the example has them, and those in `unique` differ from one item to the next.
 */
export function largest(document, rootSchema, example, { kept, unique, maxItems = Infinity }) {
  function grow(given, value, name) {
    const schema = resolve(document, given);
    if (kept.has(name)) return value;
    if (schema.type === "string") {
      const isProse = schema.maxLength >= SHORTEST_GROWN && !name.endsWith("Id") && !schema.pattern && !schema.format;
      return isProse && !/^(https?:|\S+@)/.test(value) ? prose(schema.maxLength) : value;
    }
    if (schema.type === "array") {
      const item = grow(schema.items, value?.[0], name);
      if (item === undefined) return value;
      const fitting = Math.floor((MAX_BODY_BYTES - 100_000) / (bytesOf(item) + 20));
      return Array.from({ length: Math.min(schema.maxItems ?? fitting, fitting, maxItems) }, (_, n) => vary(item, n));
    }
    if (schema.type !== "object") return value;
    const properties = Object.entries(schema.properties ?? {});
    const isOpen = schema.additionalProperties && resolve(document, schema.additionalProperties).type === undefined;
    const grown = { ...value, ...(isOpen && FREE_FORMS.text()) };
    for (const [field, child] of properties) grown[field] = grow(child, value?.[field], field);
    return value === undefined && bytesOf(grown) === 2 ? undefined : grown;
  }
  function vary(item, n) {
    const fields = [...unique].filter((field) => n > 0 && typeof item?.[field] === "string");
    const varied = fields.map((field) => [field, `${item[field].slice(0, 90)}${n}`]);
    return varied.length > 0 ? { ...item, ...Object.fromEntries(varied) } : item;
  }
  return grow(rootSchema, example, "");
}

/** The path of every list that a body may hold, through the first item of the lists around it. */
export function listPaths(document, given, path = []) {
  const schema = resolve(document, given);
  if (schema.type === "array") return [path, ...listPaths(document, schema.items, [...path, 0])];
  return Object.entries(schema.properties ?? {}).flatMap(([name, child]) =>
    listPaths(document, child, [...path, name]),
  );
}

export function withValueAt(body, [key, ...rest], value) {
  if (key === undefined) return value;
  const child = withValueAt(body?.[key], rest, value);
  return key === 0 ? [child] : { ...body, [key]: child };
}
