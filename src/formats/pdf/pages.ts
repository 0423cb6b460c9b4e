import type { Font } from "fontkit/core";
import { PdfFile, utf16Hex } from "./file.ts";
import type { Weight } from "./fonts.ts";
import { Typeface } from "./typeface.ts";

export interface Style {
  weight: Weight;
  size: number;
  /** 0 is black and 1 is white. */
  grey: number;
}

/** The operators that draw one line of text, before and after its height on the page. */
export type Line = [before: string, after: string];

/** A strip across the page, made of cells whose lines stand side by side. */
export interface Strip {
  cells: Line[][];
  leading: number;
  padding: number;
  /** Greys of the background and of the line below. */
  fill?: number;
  rule?: number;
}

// US Letter, in points.
const SHORT_SIDE = 612;
const LONG_SIDE = 792;
const MARGIN = 36;
const FOOT = 44;
const FOOTER: Style = { weight: "regular", size: 7, grey: 0.35 };

const lineCountOf = ({ cells }: Strip): number => Math.max(1, ...cells.map((lines) => lines.length));

export const heightOf = (strip: Strip): number => lineCountOf(strip) * strip.leading + 2 * strip.padding;

/** Stacks strips on pages. Only the open page is held as text. */
export class Pages {
  readonly missing = new Set<string>();
  /** Between the margins. */
  readonly width: number;
  /** What to repeat at the top of a new page. */
  carriedOver: () => Strip[] = () => [];
  private readonly height: number;
  private readonly file = new PdfFile();
  private readonly faces: Record<Weight, Typeface>;
  private readonly bodies: string[] = [];
  private body = "";
  private y: number;

  constructor(fonts: Record<Weight, Font>, landscape: boolean) {
    this.faces = { regular: new Typeface(fonts.regular, this.missing), bold: new Typeface(fonts.bold, this.missing) };
    this.width = (landscape ? LONG_SIDE : SHORT_SIDE) - 2 * MARGIN;
    this.height = landscape ? SHORT_SIDE : LONG_SIDE;
    this.y = this.height - MARGIN;
  }

  /** Sets text in a column that starts `left` points from the margin. */
  set(text: string, { weight, size, grey }: Style, left: number, width: number, align?: "right"): Line[] {
    return this.faces[weight].wrap(text, width / size).map((run) => {
      const x = MARGIN + left + (align ? width - run.width * size : 0);
      return [`BT /${weight} ${size} Tf ${grey} g ${x.toFixed(1)} `, ` Td <${run.glyphs}> Tj ET\n`];
    });
  }

  /** Draws bars and spaces in turn, of these widths in points, from `left` points off the margin. */
  addBars(widths: number[], left: number, height: number): void {
    this.keep(height);
    this.y -= height;
    // One path for all, since a viewer widens a lone rectangle to whole pixels, and a coarse picture then does not scan.
    this.body += "0 g\n";
    let x = MARGIN + left;
    for (const [index, width] of widths.entries()) {
      if (index % 2 === 0) this.body += `${x.toFixed(2)} ${this.y} ${width.toFixed(2)} ${height} re\n`;
      x += width;
    }
    this.body += "f\n";
  }

  skip(points: number): void {
    this.y -= points;
  }

  /** Starts a page unless `points` are left, or so many would not fit a new page well either. */
  keep(points: number): void {
    if (this.y - points < FOOT && points < this.height / 2) this.turn();
  }

  /** A strip too tall to be kept whole continues on the next page. */
  add(strip: Strip): void {
    this.keep(heightOf(strip));
    const count = lineCountOf(strip);
    for (let from = 0; from < count; ) {
      const fitting = Math.floor((this.y - FOOT - 2 * strip.padding) / strip.leading + 0.001);
      const to = Math.min(count, from + Math.max(0, fitting));
      if (to > from) this.draw(strip, from, to);
      if (to < count) this.turn();
      from = to;
    }
  }

  /** The bytes of the pages that have been finished since the last call. */
  take(): Uint8Array[] {
    return this.file.take();
  }

  /** Footers are written last, when the number of pages is known. */
  *finish(title: string, reference: string): Generator<Uint8Array> {
    const { file, bodies, width } = this;
    bodies.push(file.stream(this.body));
    const tree = file.reserve();
    const kids: string[] = [];
    for (const [index, body] of bodies.entries()) {
      const lines = [
        ...this.set(reference, FOOTER, 0, Number.POSITIVE_INFINITY),
        ...this.set(`Page ${index + 1} of ${bodies.length}`, FOOTER, 0, width, "right"),
      ];
      const footer = file.stream(lines.map((line) => line.join("26")).join(""));
      kids.push(file.object(`/Type /Page /Parent ${tree} /Contents [${body} ${footer}]`));
      yield* file.take();
    }
    const fonts = Object.entries(this.faces).map(([weight, face]) => `/${weight} ${face.embed(file)}`);
    file.object(
      `/Type /Pages /Count ${kids.length} /Kids [${kids.join(" ")}]
/MediaBox [0 0 ${width + 2 * MARGIN} ${this.height}] /Resources << /Font << ${fonts.join(" ")} >> >>`,
      tree,
    );
    yield* file.finish(file.object(`/Type /Catalog /Pages ${tree}`), file.object(`/Title <feff${utf16Hex(title)}>`));
  }

  private turn(): void {
    this.bodies.push(this.file.stream(this.body));
    this.body = "";
    this.y = this.height - MARGIN;
    for (const strip of this.carriedOver()) this.draw(strip, 0, lineCountOf(strip));
  }

  private draw({ cells, leading, padding, fill, rule }: Strip, from: number, to: number): void {
    const height = (to - from) * leading + 2 * padding;
    const baseline = this.y - padding - Math.round(leading * 0.75);
    this.y -= height;
    if (fill !== undefined) this.body += `${fill} g ${MARGIN} ${this.y} ${this.width} ${height} re f\n`;
    if (rule !== undefined) this.body += `${rule} g ${MARGIN} ${this.y} ${this.width} 0.5 re f\n`;
    for (const lines of cells) {
      lines.slice(from, to).forEach(([before, after], index) => {
        this.body += before + (baseline - index * leading) + after;
      });
    }
  }
}
