import type { Classification } from "../../classification/schemas.ts";
import type { EntryEstimate } from "../../tariff/duty/entry.ts";
import { isListed } from "../../tariff/reference/rules.ts";
import { formatHsCode } from "../../values/hs-code.ts";
import { mapLazily } from "../../values/lazy.ts";
import { lineCents } from "../../values/money.ts";
import type { PlanInputs, PlannedOrder } from "../plan/inputs.ts";
import type { Rating } from "../plan/rating.ts";
import { checkFiling } from "./filing-rules.ts";
import type { Finding } from "./finding.ts";
import { claimFindings } from "./paperwork.ts";
import { checkMetalContent, checkProduct } from "./product-rules.ts";
import { checkAgainstTariff } from "./tariff-rules.ts";

/** Where a product first appears, and in how many orders. */
interface Occurrence {
  order: PlannedOrder;
  orderIndex: number;
  lineIndex: number;
  orderCount: number;
  lastOrderId: string;
}

function occurrences(
  orders: PlannedOrder[],
  counts: (line: PlannedOrder["items"][number]) => boolean,
): Map<string, Occurrence> {
  const byProduct = new Map<string, Occurrence>();
  orders.forEach((order, orderIndex) => {
    const { id, items } = order;
    items.forEach((line, lineIndex) => {
      if (!counts(line)) return;
      const seen = byProduct.get(line.productId);
      if (!seen) {
        byProduct.set(line.productId, { order, orderIndex, lineIndex, orderCount: 1, lastOrderId: id });
      } else if (seen.lastOrderId !== id) {
        seen.orderCount++;
        seen.lastOrderId = id;
      }
    });
  });
  return byProduct;
}

function locate(
  finding: Finding,
  productId: string,
  { order, orderIndex, lineIndex, orderCount }: Occurrence,
): Finding {
  return {
    ...finding,
    field: `orders[${orderIndex}].items[${lineIndex}].${finding.field}`,
    product_id: productId,
    order_id: order.id,
    order_count: orderCount,
  };
}

function withSuggestion(finding: Finding, suggestion: Classification | undefined): Finding {
  if (finding.code !== "MISSING_HS_CODE" || !suggestion?.hsCode) return finding;
  const { confidence, alternatives } = suggestion;
  const hsCode = formatHsCode(suggestion.hsCode);
  const message = `${finding.message} Its wording suggests ${hsCode}; check that before you use it.`;
  return {
    ...finding,
    message,
    details: {
      suggestion: {
        hsCode,
        confidence,
        alternatives: alternatives.map((each) => ({ ...each, hsCode: formatHsCode(each.hsCode) })),
      },
    },
  };
}

/** Where two rules notice the same fault, the first to do so words it. */
function oncePerCode(findings: Finding[]): Finding[] {
  const faults = findings.map(({ code, details }) => `${code} ${details?.fact}`);
  return findings.filter((_, index) => faults.indexOf(faults[index] ?? "") === index);
}

function* productFindings(
  inputs: PlanInputs,
  orders: PlannedOrder[],
  { tariff, date, products }: Rating,
  entry: EntryEstimate | undefined,
): Generator<Finding> {
  const isEmbargoed = (country: string): boolean => isListed(tariff.rules.embargoes, country, date);
  for (const [productId, where] of occurrences(orders, () => true)) {
    const product = products.get(productId);
    if (!product) continue;
    const findings = [
      ...checkProduct(product, isEmbargoed).map((finding) =>
        withSuggestion(finding, inputs.suggestions.get(productId)),
      ),
      ...claimFindings(product, product.claimProblem),
      ...(entry ? checkAgainstTariff(tariff, entry, product) : []),
      ...checkMetalContent(product),
      ...checkFiling(product),
    ];
    yield* oncePerCode(findings).map((finding) =>
      locate({ ...finding, field: `product.${finding.field}` }, productId, where),
    );
  }
}

function zeroValueFindings(inputs: PlanInputs, orders: PlannedOrder[]): Iterable<Finding> {
  const worthless = occurrences(
    orders,
    (line) => line.quantity * line.unitValueUsd < 1 && lineCents(line.quantity, line.unitValueUsd) === 0,
  );
  return mapLazily(worthless, ([productId, where]) => {
    const sku = inputs.products.get(productId)?.sku;
    const message = `Product ${sku} has no value in order ${where.order.externalId}. Customs needs a fair value even for gifts and samples: sync the order with its unitValueUsd.`;
    return locate({ code: "ZERO_VALUE", severity: "error", field: "unitValueUsd", message }, productId, where);
  });
}

function consigneeFindings(orders: PlannedOrder[]): Finding[] {
  const lacking = orders.filter(({ consignee }) => !consignee?.street || !consignee.city);
  const [first] = lacking;
  if (!first) return [];
  return [
    {
      code: "MISSING_CONSIGNEE",
      severity: "info",
      field: `orders[${orders.indexOf(first)}].consignee`,
      message: `Order ${first.externalId} lacks the consignee's name, street or city, which the broker may ask for. Sync it with consignee.`,
      order_id: first.id,
      order_count: lacking.length,
      missing: "consignee",
    },
  ];
}

/** A fault is reported once per product, at its first line, however many orders it affects. */
export function* assess(
  inputs: PlanInputs,
  orders: PlannedOrder[],
  rating: Rating,
  entry: EntryEstimate | undefined,
): Generator<Finding> {
  yield* productFindings(inputs, orders, rating, entry);
  yield* zeroValueFindings(inputs, orders);
  yield* consigneeFindings(orders);
}
