import { z } from "@hono/zod-openapi";
import type { ColumnMapping } from "../../formats/table/header.ts";
import type { Scope } from "../../platform/auth/scopes.ts";
import { defineRoute, type Route } from "../../platform/http/route.ts";
import { parseJsonOrNull } from "../../platform/outside.ts";
import { found } from "../../values/errors.ts";
import { accountId, chosenId, idempotencyKey, text } from "../../values/fields.ts";
import type { MappingInput } from "./choose.ts";
import { isMapping, saveMapping, selectMappings } from "./queries.ts";
import { columnMappings, type MappingKind } from "./tables.ts";

interface MappingSpec {
  kind: MappingKind;
  /** What a column can be read as. */
  fields: string[];
  scopes: { read: Scope; write: Scope };
  example: ColumnMapping;
}

export interface Mappings {
  /** To add to an upload's form, and to pass on in its job's input. */
  form: { [Field in keyof MappingInput]-?: z.ZodOptional<z.ZodType<NonNullable<MappingInput[Field]>>> };
  routes: Route[];
}

function formOf(columns: z.ZodType<ColumnMapping>, example: ColumnMapping): Mappings["form"] {
  const columnMapping = z.string().transform((given, context) => {
    const parsed = given.startsWith("{") ? columns.safeParse(parseJsonOrNull(given)) : chosenId.safeParse(given);
    const [issue] = parsed.error?.issues ?? [];
    if (issue)
      context.addIssue({
        code: "custom",
        message: `Send a saved mapping's name, or JSON such as ${JSON.stringify(example)}. ${issue.message}`,
      });
    return parsed.data ?? z.NEVER;
  });
  return {
    columnMapping: columnMapping.optional().openapi({
      description:
        "For a file whose headings are not known: JSON from each field to its heading, or a saved mapping's name.",
      example: JSON.stringify(example),
    }),
    saveMappingAs: chosenId
      .optional()
      .openapi({ description: "Saves columnMapping under this name, if it fits the file." }),
  };
}

/** Column mappings for one kind of file: the upload's fields, and the routes that keep them. */
export function defineMappings({ kind, fields, scopes, example }: MappingSpec): Mappings {
  const Kind = kind === "order" ? "Order" : "Product";
  const columns = z
    .record(z.string(), text(200))
    .superRefine((given, context) => {
      const unknown = Object.keys(given).find((field) => !fields.includes(field));
      if (unknown === undefined && Object.keys(given).length > 0) return;
      const cause = unknown === undefined ? "Name at least one field" : `"${unknown.slice(0, 100)}" is not a field`;
      context.addIssue({ code: "custom", message: `${cause}. The fields are ${fields.join(", ")}.` });
    })
    .openapi({ description: `From a field to the heading of its column. The fields are ${fields.join(", ")}.` });
  const mapping = z.object({ name: z.string(), columns: z.record(z.string(), z.string()) });
  const common = { tag: "Uploads", path: `/api/${kind}-mappings/{name}`, params: z.object({ name: chosenId }) };

  const list = defineRoute({
    id: `list${Kind}Mappings`,
    method: "get",
    path: `/api/${kind}-mappings`,
    tag: common.tag,
    summary: `List the saved column mappings for ${kind} files`,
    access: scopes.read,
    response: z.object({ data: z.array(mapping) }),
    handle: async ({ db, account }) => ({ body: { data: await selectMappings(db, account.id, kind) } }),
  });
  const save = defineRoute({
    id: `save${Kind}Mapping`,
    method: "post",
    path: `/api/${kind}-mappings`,
    tag: common.tag,
    summary: `Save a column mapping for ${kind} files`,
    description:
      "A mapping says which of your headings holds each field, and replaces any mapping of the same name. A file whose headings are not known is read with the first saved mapping that fits it.",
    access: scopes.write,
    body: z.object({ accountId: accountId.optional(), name: chosenId, columns, idempotencyKey }),
    example: { name: "warehouse", columns: example },
    response: mapping,
    async handle({ db, account, body: { name, columns } }) {
      return { body: { name, columns }, writes: [saveMapping(db, account.id, kind, name, columns)] };
    },
  });
  const remove = defineRoute({
    ...common,
    id: `delete${Kind}Mapping`,
    method: "delete",
    summary: `Delete a column mapping for ${kind} files`,
    access: scopes.write,
    statuses: [204],
    async handle({ db, account, params: { name } }) {
      found(await selectMappings(db, account.id, kind, name), "Mapping");
      return { body: undefined, writes: [db.delete(columnMappings).where(isMapping(account.id, kind, name))] };
    },
  });
  return { form: formOf(columns, example), routes: [list, save, remove] };
}
