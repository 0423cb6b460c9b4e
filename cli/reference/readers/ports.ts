import { z } from "zod";
import { ports } from "../../../src/tariff/tables.ts";
import type { Reader } from "../dataset.ts";
import { readCsv } from "./formats.ts";

const port = z.object({
  code: z.string().regex(/^\d{4}$/, "Expected four digits. Was a leading zero lost?"),
  name: z.string().min(1),
});

export const portsReader: Reader<typeof ports> = {
  dataset: "ports",
  fileName: /^cbp_ports.*\.csv$/,
  table: ports,
  async read(file) {
    const rows = await readCsv(file, port);
    return { rows: [...new Map(rows.map((row) => [row.code, row])).values()] };
  },
};
