// Words for what goods are made of, how they were made and how they look. A word that often names an article by itself,
// such as "glass", "print" or "throw", does not belong here.
const MATERIALS = `acacia acrylic alloy alpaca aluminium aluminum ash bamboo beech birch brass bronze canvas cashmere cedar ceramic
  cherry clay concrete copper corduroy cork cotton denim elastane enamel fabric felt fiber fibre flannel fleece gold hardwood hemp
  iron jersey jute lambswool leather linen lycra lyocell mahogany maple marble merino mesh modal mohair nylon oak pewter pine plywood
  polyester porcelain rattan rayon resin ripstop satin sheepskin silicone silk silver slate soy spandex stainless steel sterling
  stoneware suede teak terry titanium twill velvet vinyl viscose walnut wax wick wood wooden wool zinc`;
const MAKING = `blend blended blown brushed carved cast combed crafted cut dyed embroidered engraved filled finish finished fired forged
  glazed grain hammered hand handcrafted handmade handwoven knit knitted lined made oiled painted plated polished poured printed
  ribbed screen sewn shrunk spun stitched tanned thrown turned washed waxed weave wheel woven`;
const LOOKS = `beige black blue brown check checked floral gray green grey matte navy orange pink plaid purple red striped white yellow`;
const PRAISE = `all beautiful breathable classic comfortable comfy cosy cozy durable extra fine fit full genuine heavy heavyweight high
  large light lightweight local locally luxurious medium natural organic pre premium pure quality reclaimed recycled regular relaxed
  slim small smooth soft solid sturdy super sustainable ultra unisex vegan warm washable waterproof`;
const LINKS = "and by canada cm from gsm in ml mm of or our oz the usa with";

const QUALITIES = new Set([MATERIALS, MAKING, LOOKS, PRAISE, LINKS].join(" ").split(/\s+/));

/** Chapters whose goods are a material, such as cherries, leather and cloth. */
const MATERIAL_CHAPTERS = /^([01]|2[0-9]|41|440|5[0-689]|60|7[1-6]0)/;

// Far more than any list of qualities. It spares a plan the reading of long descriptions.
const MAX_LENGTH = 120;

const wordsOf = (text: string): string[] => text.toLowerCase().match(/\p{L}{2,}/gu) ?? [];

/**
 * True for a shop's text such as "Hand-carved cherry.", which leaves it to the product's name to say what the goods are.
 * "Cotton jersey" does name a "Home Jersey - Red", whose title ends in one of its words.
 */
export function hasOnlyQualities(description: string, name: string, hsCode: string | null | undefined): boolean {
  if (description.length > MAX_LENGTH || MATERIAL_CHAPTERS.test(hsCode ?? "")) return false;
  const words = wordsOf(description);
  if (words.length === 0 || !words.every((word) => QUALITIES.has(word))) return false;
  const noun = wordsOf(name.replace(/ [-–—/|] .*/s, "")).at(-1);
  return !words.some((word) => noun === word || noun === `${word}s`);
}
