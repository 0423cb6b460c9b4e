import { z } from "@hono/zod-openapi";

/** A registration number as people type it (`MC-123456`, `mc 0123456`, `123456`), read as its bare digits. */
function registration(prefix: string, name: string, example: string): z.ZodType<string, string | number> {
  const pattern = new RegExp(`^(?:${prefix}[\\s#:.-]*)?0*([1-9]\\d{0,7})$`, "i");
  return z
    .union([z.string().max(40), z.number()])
    .transform((input, context) => {
      const digits = pattern.exec(String(input).trim())?.[1];
      if (digits) return digits;
      context.addIssue({
        code: "custom",
        message: `"${input}" is not ${name}; use up to 8 digits, such as ${example}.`,
      });
      return z.NEVER;
    })
    .openapi({ example });
}

export const mcNumber = registration("MC", "an MC number", "123456");

export const dotNumber = registration("(?:US ?)?DOT", "a USDOT number", "7890123");
