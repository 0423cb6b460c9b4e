import { simplifyHeading } from "../../formats/table/header.ts";

/** The words in which stores say where an order stands, by what they mean for shipping it. */
const WORDS = {
  ready: `open|new|paid|authorized|captured|processing|unfulfilled|not fulfilled|unshipped|not shipped|pending|ready|
    ready to ship|confirmed|approved|active|in progress|packed|picked|awaiting shipment|awaiting fulfillment|
    pending fulfillment|merchant|mfn|not eligible|en cours|en traitement|payée|non traitée`,
  unpaid: `unpaid|not paid|pending payment|payment pending|awaiting payment|partially paid|attente paiement|
    en attente de paiement|paiement en attente|non payée|impayée`,
  held: `on hold|hold|held|scheduled|disputed|manual verification required|awaiting pickup|pending availability|en attente`,
  partly_fulfilled: "partial|partially fulfilled|partially shipped|partiellement traitée",
  fulfilled: "fulfilled|shipped|completed|complete|delivered|terminée|expédiée|traitée|livrée",
  partly_refunded: "partially refunded|partial refund|partiellement remboursée",
  cancelled: "cancelled|canceled|annulée",
  refunded: "refunded|fully refunded|restocked|returned|remboursée",
  voided:
    "voided|void|expired|failed|declined|draft|checkout draft|auto draft|incomplete|trash|échouée|échec|brouillon",
  fulfilled_elsewhere: "amazon|afn",
};

export type StoreState = keyof typeof WORDS;

/** French words are matched in either gender. */
const simplify = (text: string): string => simplifyHeading(text).replace(/ee$/, "e");

const STATES = new Map(
  Object.entries(WORDS).flatMap(([state, words]) =>
    words.split("|").map((word) => [simplify(word), state as StoreState]),
  ),
);

/** Said of a payment, "pending" means that it has not come. */
export const PAYMENT_WORDS: Record<string, StoreState> = { pending: "unpaid", enattente: "unpaid", partial: "unpaid" };

/** Undefined for a word that is not known. Amazon adds to its words, as in "Shipped - Delivered to Buyer". */
export function readState(text: string, own: Record<string, StoreState> = {}): StoreState | undefined {
  const word = simplify(text.replace(/^wc-| - .*/gi, ""));
  return Object.hasOwn(own, word) ? own[word] : STATES.get(word);
}
