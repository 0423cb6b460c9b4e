import { readCode, readText } from "../../formats/table/cells.ts";
import { type DateOrder, readDate } from "../../formats/table/dates.ts";
import { quoted, RowError } from "../../formats/table/faults.ts";
import type { Header } from "../../formats/table/header.ts";
import type { NumberStyle } from "../../formats/table/numbers.ts";
import type { Row } from "../../formats/table/source.ts";
import type { RowNote } from "../../jobs/schemas.ts";
import { type Cents, toCents } from "../../values/money.ts";
import { readAmount, readMeasure, readTime, readWeightUnit } from "../cells.ts";
import { type ChargeName, chargeName, isDiscount } from "../names.ts";
import type { Charge, InvoiceRow, Size, Weight, WeightUnit } from "./row.ts";

/** How one kind of invoice file is read. */
export interface Adapter<Field extends string = string> {
  /** The header, if the first rows are of this kind. */
  find(head: Row[]): Header<Field> | undefined;
  /** Like `find`, but it throws an error that says what is missing. */
  require(head: Row[]): Header<Field>;
  /** What has to be assumed about a whole file with this header. */
  warningsAbout?(header: Header<Field>): RowNote[];
  numbers: Field[];
  dates: Field[];
  /** Read apart from the rest, so that a row with a fault elsewhere can still be laid to its shipment. */
  identify(cells: Cells<Field>): Pick<InvoiceRow, "carrier" | "trackingNumber" | "isReturn">;
  read(cells: Cells<Field>): Pick<InvoiceRow, "invoiceNumber" | "invoiceDate" | "currency" | "parcel" | "charges">;
}

export interface FileStyle {
  numbers: NumberStyle;
  dateOrder: DateOrder | undefined;
  /** For rows that name none. */
  currency: string | undefined;
}

const MAX_TEXT = 200;
const MAX_CODE = 100;

function readLengthUnit(text: string): Size["unit"] {
  if (/^(i|in|inch(es)?)\.?$/i.test(text)) return "in";
  if (/^(c|cm)\.?$/i.test(text)) return "cm";
  throw new RowError("INVALID_UNIT", `${quoted(text)} is not a unit of length; use in or cm.`);
}

/** One row's cells, by field. An empty cell is undefined, and a bad one throws a RowError that names its column. */
export class Cells<Field extends string> {
  constructor(
    readonly header: Header<Field>,
    readonly row: Row,
    readonly style: FileStyle,
  ) {}

  read<Value>(field: Field, read: (text: string) => Value): Value | undefined {
    return this.header.read(this.row, field, read);
  }

  text(field: Field): string | undefined {
    return this.read(field, (text) => readText(text, MAX_TEXT));
  }

  code(field: Field): string | undefined {
    return this.read(field, (text) => readCode(text, MAX_CODE));
  }

  date(field: Field): string | undefined {
    return this.read(field, (text) => readDate(text, this.style.dateOrder));
  }

  /** A date with its time and offset, if it has them. Midnight is how spreadsheets write a bare date. */
  moment(field: Field): string | undefined {
    return this.read(field, (text) => {
      const day = readDate(text, this.style.dateOrder);
      const [, clock, zone = ""] = /[T ](\d\d?:\d\d.*?)\s*(Z|UTC|[+-][01]\d:?[0-5]\d)?$/i.exec(text) ?? [];
      const time = clock ? readTime(clock) : "00:00";
      const offset = zone.replace(/z|utc/i, "Z").replace(/^(...)(\d\d)$/, "$1:$2");
      return time === "00:00" ? day : `${day}T${time}${offset}`;
    });
  }

  cents(field: Field, currency = this.style.currency): Cents | undefined {
    return this.read(field, (text) => toCents(readAmount(text, this.style.numbers, currency)));
  }

  measure(field: Field): number | undefined {
    return this.read(field, (text) => readMeasure(text, this.style.numbers));
  }

  weight(field: Field, unitField: Field): Weight | undefined {
    const value = this.measure(field);
    return value ? { value, unit: this.read(unitField, readWeightUnit) ?? "lb" } : undefined;
  }

  /** Without a unit, sides are in inches beside pounds and in centimetres beside kilograms. */
  size(sides: (number | undefined)[], unitField: Field, weightUnit: WeightUnit | undefined): Size | undefined {
    const known = sides.filter((side) => side !== undefined);
    if (known.length !== 3) return undefined;
    return { sides: known, unit: this.read(unitField, readLengthUnit) ?? (weightUnit === "kg" ? "cm" : "in") };
  }
}

/** A negative amount is a credit against an earlier bill, unless it is called a discount. */
export function chargeOf(
  description: string,
  cents: Cents,
  adjustment: boolean,
  name: ChargeName = chargeName(description),
): Charge {
  return { ...name, description, cents, adjustment: adjustment || (cents < 0 && !isDiscount(description)) };
}
