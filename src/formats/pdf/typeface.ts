import type { Font, Subset } from "fontkit/core";
import { type PdfFile, utf16Hex } from "./file.ts";

/** Text as glyph numbers in hex, and its width in ems. */
export interface Run {
  glyphs: string;
  width: number;
}

// Controls have no shape, and right-to-left scripts would come out backwards.
const UNPRINTABLE = /[\p{C}\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Nko}]/u;
const NOT_PLAIN = /[^\n -~]/gu;
const CMAP_ENTRIES_PER_BLOCK = 100;

export function markOf(character: string): string {
  return `[U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}]`;
}

/** One font in one document: it measures and encodes text, and embeds the glyphs that were used. */
export class Typeface {
  private readonly subset: Subset;
  private readonly used = new Map<string, Run>();

  constructor(
    private readonly font: Font,
    private readonly missing: Set<string>,
  ) {
    this.subset = font.createSubset();
  }

  /** The lines of `text` within `width` ems. A word is broken only if it is longer than a line. */
  wrap(text: string, width: number): Run[] {
    const lines: Run[] = [];
    const space = this.glyph(" ");
    for (const paragraph of this.markMissing(text).split("\n")) {
      let line: Run | undefined;
      for (const word of paragraph.split(" ")) {
        for (const piece of this.pieces(word, width)) {
          if (line && line.width + space.width + piece.width <= width) {
            line.glyphs += space.glyphs + piece.glyphs;
            line.width += space.width + piece.width;
          } else {
            line = piece;
            lines.push(line);
          }
        }
      }
    }
    return lines;
  }

  /** Writes the font's objects (ISO 32000-1, 9.7), and gives the reference for a page's resources. */
  embed(file: PdfFile): string {
    const { font } = this;
    const name = `/CLANES+${font.postscriptName}`;
    const scaled = (units: number): number => Math.round((units * 1000) / font.unitsPerEm);
    const box = [font.bbox.minX, font.bbox.minY, font.bbox.maxX, font.bbox.maxY].map(scaled).join(" ");
    const program = this.subset.encode();
    const descriptor = file.object(
      `/Type /FontDescriptor /FontName ${name} /Flags 4 /FontBBox [${box}] /ItalicAngle 0 /StemV 80
/Ascent ${scaled(font.ascent)} /Descent ${scaled(font.descent)} /CapHeight ${scaled(font.ascent)}
/FontFile2 ${file.stream(program, `/Length1 ${program.length}`)}`,
    );
    const widths = [...this.used.values()].map(
      ({ glyphs, width }) => `${Number.parseInt(glyphs, 16)} [${(width * 1000).toFixed(1)}]`,
    );
    const descendant = file.object(
      `/Type /Font /Subtype /CIDFontType2 /BaseFont ${name} /FontDescriptor ${descriptor} /CIDToGIDMap /Identity
/CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >> /W [${widths.join(" ")}]`,
    );
    return file.object(
      `/Type /Font /Subtype /Type0 /BaseFont ${name} /Encoding /Identity-H /DescendantFonts [${descendant}]
/ToUnicode ${file.stream(this.unicodeMap())}`,
    );
  }

  private markMissing(text: string): string {
    return text.normalize("NFC").replace(NOT_PLAIN, (character) => {
      if (/\s/.test(character)) return " ";
      if (!UNPRINTABLE.test(character) && this.font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0))
        return character;
      this.missing.add(character);
      return markOf(character);
    });
  }

  private pieces(word: string, width: number): Run[] {
    const pieces: Run[] = [];
    let piece: Run | undefined;
    for (const character of word) {
      const glyph = this.glyph(character);
      if (!piece || piece.width + glyph.width > width) {
        piece = { glyphs: "", width: 0 };
        pieces.push(piece);
      }
      piece.glyphs += glyph.glyphs;
      piece.width += glyph.width;
    }
    return pieces;
  }

  private glyph(character: string): Run {
    let run = this.used.get(character);
    if (!run) {
      const glyph = this.font.glyphForCodePoint(character.codePointAt(0) ?? 0);
      const glyphs = this.subset.includeGlyph(glyph).toString(16).padStart(4, "0");
      run = { glyphs, width: glyph.advanceWidth / this.font.unitsPerEm };
      this.used.set(character, run);
    }
    return run;
  }

  /** Lets a reader search and copy the text. */
  private unicodeMap(): string {
    const entries = [...this.used].map(([character, { glyphs }]) => `<${glyphs}> <${utf16Hex(character)}>`);
    let blocks = "";
    while (entries.length > 0) {
      const block = entries.splice(0, CMAP_ENTRIES_PER_BLOCK);
      blocks += `${block.length} beginbfchar\n${block.join("\n")}\nendbfchar\n`;
    }
    return `/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def /CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <ffff> endcodespacerange
${blocks}endcmap CMapName currentdict /CMap defineresource pop end end`;
  }
}
