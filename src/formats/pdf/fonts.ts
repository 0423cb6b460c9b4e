import type { Font } from "fontkit/core";

export type Weight = "regular" | "bold";

let fonts: Record<Weight, Font> | undefined;

export async function loadFonts(): Promise<Record<Weight, Font>> {
  const [fontkit, { TTFFont }, regular, bold] = await Promise.all([
    import("fontkit/core"),
    import("fontkit/formats/TTFFont"),
    import("dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf"),
    import("dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf"),
  ]);
  if (fonts) return fonts;
  fontkit.registerFormat(TTFFont);
  const open = (bytes: ArrayBuffer): Font => fontkit.create(new Uint8Array(bytes)) as Font;
  fonts = { regular: open(regular.default), bold: open(bold.default) };
  return fonts;
}
