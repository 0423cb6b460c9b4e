import type { ValidationMessage } from "../schemas.ts";

/** One thing that a rule noticed. A product rule's `field` is relative to the product. */
export interface Finding
  extends Pick<ValidationMessage, "code" | "severity" | "field" | "message">,
    Partial<Pick<ValidationMessage, "product_id" | "order_id" | "order_count" | "details">> {
  /** Added to the plan's `flags`. */
  flag?: string;
  /** Added to the plan's `missing_data`. */
  missing?: string;
}
