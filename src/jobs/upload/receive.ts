import { PassThrough, type Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { fileTooLarge, wrongFormat } from "../../formats/table/faults.ts";
import type { DecimalMark } from "../../formats/table/numbers.ts";
import { PART_BYTES, type StoredFile, storeBlocks } from "../../platform/files.ts";
import { arrivalRoom, paced } from "../../platform/http/arrival.ts";
import { MB } from "../../values/bytes.ts";
import { AppError, invalidField } from "../../values/errors.ts";

export interface UploadedFile extends StoredFile {
  name: string;
  contentType: string;
  decimalSeparator?: DecimalMark;
}

const MAX_FILE_BYTES = 50 * MB;
// The file, and room for the form around it.
const MAX_BODY_BYTES = MAX_FILE_BYTES + 64 * 1024;
const MAX_FIELD_BYTES = 8000;
const MAX_PARTS = 50;

const tooLarge = (): AppError => fileTooLarge("File too large. Maximum size is 50MB.", MAX_FILE_BYTES);

const notAForm = (): AppError =>
  invalidField("file", 'Send a complete multipart/form-data body with the file in a part named "file".');

const printable = (text: string): string =>
  text
    .slice(0, 255)
    .toWellFormed()
    .replace(/\p{Cc}/gu, "");

/** The content decides how a file is read, but a name like this says that the wrong file was picked. */
function checkName(name: string): void {
  const extension = /\.([a-z]{2,7})$/i.exec(name)?.[1] ?? "csv";
  if (!/^(csv|tsv|tab|psv|txt|dat|tmp|xls[xm]?)$/i.test(extension))
    throw wrongFormat(`A .${extension} file cannot be read.`);
}

async function* limited(body: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const chunk of paced(body)) {
    size += chunk.length;
    if (size > MAX_BODY_BYTES) throw tooLarge();
    yield chunk;
  }
}

/** Streams a form's file into the bucket. Its other fields may come before or after it; blank ones are left out. */
export async function receiveForm(
  request: Request,
  bucket: R2Bucket,
  key: string,
): Promise<{ file: UploadedFile; fields: Record<string, string> }> {
  if (Number(request.headers.get("content-length")) > MAX_BODY_BYTES) throw tooLarge();
  const contentType = request.headers.get("content-type") ?? "";
  if (!request.body || !/^multipart\/form-data\s*;.*boundary=[^;]/i.test(contentType)) throw notAForm();

  // A CommonJS package that is loaded late has only its default export.
  const { default: Busboy } = await import("@fastify/busboy");
  const fields = new Map<string, string>();
  const content = new PassThrough();
  let described: Pick<UploadedFile, "name" | "contentType"> | undefined;

  async function parse(body: ReadableStream<Uint8Array>): Promise<void> {
    const form = new Busboy({
      headers: { "content-type": contentType },
      isPartAFile: (field, _type, fileName) => field === "file" || fileName !== undefined,
      limits: { fieldSize: MAX_FIELD_BYTES, parts: MAX_PARTS },
    });
    const refuse = (error: Error): void => void form.destroy(error);
    form.on("field", (field, value) => value.trim() && fields.set(field, value.trim()));
    form.on("partsLimit", () => refuse(invalidField("file", `A form is limited to ${MAX_PARTS} parts.`)));
    form.on("file", (field, stream: Readable, name, _encoding, type) => {
      stream.on("error", refuse);
      if (field !== "file") return refuse(notAForm());
      if (described) return refuse(invalidField("file", "Send one file at a time."));
      described = { name: printable(name ?? "") || "upload", contentType: printable(type) };
      stream.pipe(content, { end: false });
    });
    const chunks = limited(body);
    // The body must be let go before a refusal is answered, or its rest cannot be drained.
    await pipeline(chunks, form).finally(() => chunks.return(undefined));
    if (!described) throw notAForm();
    checkName(described.name);
  }

  const room = arrivalRoom("known");
  await room.reserve(Math.min(PART_BYTES, Number(request.headers.get("content-length") ?? PART_BYTES)));
  // The content ends only when the whole form was sound, so a refused one stores nothing.
  parse(request.body).then(
    () => content.end(),
    (error: unknown) => content.destroy(error instanceof AppError ? error : notAForm()),
  );
  const stored = await storeBlocks(bucket, () => key, content).finally(() => room.release());
  if (!described || stored.sizeBytes > MAX_FILE_BYTES) throw tooLarge();
  return { file: { ...stored, ...described }, fields: Object.fromEntries(fields) };
}
