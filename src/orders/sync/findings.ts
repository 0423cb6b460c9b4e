import type { UnreadField } from "../../platform/http/unread.ts";
import { type Issue, MAX_LISTED_ISSUES, validationError } from "../../values/errors.ts";
import type { OrderInput, SyncWarning } from "../schemas.ts";
import { isPricedInUsd, type Remarks } from "./build.ts";

const MAX_PER_KIND = 20;
const MAX_KINDS = 100;
const MAX_NAME_CHARS = 100;

const AMOUNT = "a number from 0 to 1,000,000,000";
const PRICE_FIELDS: Record<string, string> = {
  currency: "a three-letter code, such as CAD",
  exchangeRate: "a number above zero: the USD for one unit of the currency",
  discount: AMOUNT,
  unitPrice: AMOUNT,
};
const EXPECTED: Record<string, string> = {
  ...PRICE_FIELDS,
  status: "open, on_hold or cancelled",
  storeId: "text of at most 100 characters",
  orderedAt: "a date, or a time with its offset, such as 2026-12-18T10:37:33-05:00",
  requiresShipping: "true or false",
};

/** Collects the warnings and the refusals of one sync. */
export class Findings {
  private readonly issues: Issue[] = [];
  private issueCount = 0;
  private readonly kinds = new Map<string, { listed: SyncWarning[]; more: number }>();

  warn(path: string, code: string, message: string): void {
    const name = `${code} ${path.replace(/\.\d+/g, "")}`;
    const key = this.kinds.has(name) || this.kinds.size < MAX_KINDS ? name : code;
    const kind = this.kinds.get(key) ?? { listed: [], more: 0 };
    this.kinds.set(key, kind);
    if (kind.listed.length < MAX_PER_KIND) kind.listed.push({ code, path, message });
    else kind.more++;
  }

  refuse(path: string, code: string, message: string): void {
    if (++this.issueCount <= MAX_LISTED_ISSUES) this.issues.push({ path, code, message });
  }

  about(orderIndex: number): Remarks {
    return {
      warn: (path, ...rest) => this.warn(`items.${orderIndex}.${path}`, ...rest),
      refuse: (path, ...rest) => this.refuse(`items.${orderIndex}.${path}`, ...rest),
    };
  }

  /** Names a field that was not read. Without it, an order in another currency would be stored at a wrong price. */
  unread({ path, known }: UnreadField, inputs: OrderInput[]): void {
    const name = String(path.at(-1)).slice(0, MAX_NAME_CHARS).toWellFormed();
    const where = [...path.slice(0, -1), name].join(".");
    const input = inputs[Number(path[1])];
    if (!known) {
      this.warn(where, "UNKNOWN_FIELD", `${name} is not a field that is read here, so it was not stored.`);
    } else if (name in PRICE_FIELDS && input && !isPricedInUsd(input)) {
      this.refuse(where, "invalid_value", `${name} must be ${EXPECTED[name]}.`);
    } else {
      const code = name === "status" ? "UNKNOWN_STATUS" : "UNREADABLE_FIELD";
      this.warn(where, code, `${name} was not read, because it is not ${EXPECTED[name] ?? "valid"}.`);
    }
  }

  /** The warnings, unless something was refused. */
  conclude(): SyncWarning[] {
    if (this.issues.length > 0) throw validationError(this.issues, this.issueCount);
    return [...this.kinds.values()].flatMap(({ listed, more }) =>
      listed.map((warning, at) =>
        more > 0 && at === listed.length - 1
          ? { ...warning, message: `${warning.message} ${more} more like it are not listed.` }
          : warning,
      ),
    );
  }
}
