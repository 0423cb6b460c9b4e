import { z } from "@hono/zod-openapi";
import type { Source } from "../../formats/table/source.ts";
import { gridsOf, openTable, type Table, type TableOptions } from "../../formats/table/table.ts";
import { accountPrefix } from "../../platform/files.ts";
import { checkAccountScope, validate } from "../../platform/http/input.ts";
import { checkStorable } from "../../platform/http/json-body.ts";
import type { Upload } from "../../platform/http/route.ts";
import { newId } from "../../platform/ids.ts";
import type { Services } from "../../platform/services.ts";
import { receiveForm, type UploadedFile } from "./receive.ts";
import { storedSource } from "./source.ts";

export interface TableForm<Fields> {
  file: UploadedFile;
  fields: Fields;
}

const readingOptions = z.object({
  decimalSeparator: z
    .enum([".", ","])
    .optional()
    .openapi({ description: "Needed only when a number such as 1,250 could be read both ways." }),
});

function sourceOf({ files, memory }: Services, file: UploadedFile): Source {
  return { ...storedSource(files, file.key, file.sizeBytes), reserve: (bytes) => memory.reserve(bytes, "workbook") };
}

/** The `upload` of a route that takes a CSV, TSV or xlsx file with these form fields. List 415 in its `errors`. */
export function tableUpload<Fields>(schema: z.ZodType<Fields> & z.ZodObject): Upload<TableForm<Fields>> {
  return {
    form: z.object({ file: z.string().openapi({ format: "binary" }), ...schema.shape, ...readingOptions.shape }),
    async receive(request, context) {
      const key = `${accountPrefix(context.account.id)}uploads/${newId("file")}`;
      try {
        const { file, fields } = await receiveForm(request, context.files, key);
        checkStorable(fields);
        checkAccountScope(fields, context.account.id);
        const form = {
          file: { ...file, ...validate(readingOptions, fields) },
          fields: validate<Fields>(schema, fields),
        };
        await gridsOf(sourceOf(context, file));
        return form;
      } catch (error) {
        await context.files.delete(key);
        throw error;
      }
    },
    fingerprint: ({ file, fields }) => ({ sha256: file.sha256, decimalSeparator: file.decimalSeparator, fields }),
    discard: ({ file }, { files }) => files.delete(file.key),
  };
}

export function openUpload(
  services: Services,
  file: UploadedFile | null,
  accepts?: TableOptions["accepts"],
): Promise<Table> {
  if (!file) throw new Error("The job has no file.");
  return openTable(sourceOf(services, file), { accepts, decimalSeparator: file.decimalSeparator });
}
