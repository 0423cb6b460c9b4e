import { z } from "@hono/zod-openapi";
import { party } from "../../parties/schemas.ts";
import { clearable } from "../../values/fields.ts";

const paps = z
  .string()
  .max(40)
  .transform((typed) => typed.replace(/[\s-]/g, "").toUpperCase())
  .pipe(
    z
      .string()
      .regex(
        /^[A-Z]{4}[A-Z0-9]{4,12}$/,
        "Give the carrier's four-letter SCAC and then 4 to 12 letters or digits, as on its PAPS label.",
      ),
  )
  .openapi({
    description: "The carrier's number for this shipment. Spaces and dashes are dropped.",
    example: "EXMP000123",
  });

const arrivalAt = z.iso
  .datetime({ offset: true, local: true, error: "Give the date and time of arrival, as in 2026-12-21T14:30:00-08:00." })
  .max(40)
  .openapi({ description: "Without an offset, it is the time at the port.", example: "2026-12-21T14:30:00-08:00" });

export const crossing = z
  .object({
    paps,
    arrivalAt: clearable(arrivalAt),
    consignee: clearable(party).openapi({ description: "For this truck, in place of the account's usConsignee." }),
  })
  .openapi("Crossing");

export type Crossing = z.output<typeof crossing>;

export const scacOf = ({ paps: number }: Pick<Crossing, "paps">): string => number.slice(0, 4);
