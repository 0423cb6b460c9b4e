import { z } from "@hono/zod-openapi";
import { hsCode, text } from "../values/fields.ts";
import { isWellFormedHsCode } from "../values/hs-code.ts";

export const day = z.iso
  .date("Expected a date like 2026-12-18.")
  .refine((date) => date >= "1900" && date < "2200", "The year must be from 1900 to 2199.")
  .openapi({ example: "2026-12-18" });

export const wholeHsCode = hsCode.refine(isWellFormedHsCode, "Expected 6, 8 or 10 digits. Was a leading zero lost?");

export const hsPrefix = hsCode.refine((digits) => /^(\d\d){1,5}$/.test(digits), "Expected 2, 4, 6, 8 or 10 digits.");

export const documentType = text(100).openapi({
  description: "Your own name for it. Case, spaces and punctuation do not count.",
  example: "CERTIFICATE_OF_ORIGIN",
});

export function documentKey(type: string): string {
  return type.toUpperCase().replace(/[\s\p{P}]/gu, "");
}

export const layerHeading = z.string().openapi({
  description: "The subheading of the base duty. For another layer, its chapter 99 heading, or empty if none is known.",
});

export const chapter99Heading = z
  .string()
  .nullable()
  .openapi({ description: "The one chapter 99 heading that goes on the entry, or null.", example: "9903.88.15" });

export const exemption = z.object({ program: z.string(), reason: z.string(), heading: chapter99Heading });
