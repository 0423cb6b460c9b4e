import { inflateSync } from "node:zlib";

/** The text on each page of one of our PDFs, found through its cross-reference table and its fonts' Unicode maps. */
export function pdfPages(bytes) {
  const file = bytes.toString("latin1");
  const xref = file.slice(Number(/startxref\n(\d+)/.exec(file)[1]));
  const offsets = [...xref.matchAll(/^(\d{10}) 00000 n/gm)].map(([, offset]) => Number(offset));
  const object = (number) => file.slice(offsets[number - 1], file.indexOf("endobj", offsets[number - 1]));
  const numbersIn = (list) => [...list.matchAll(/(\d+) 0 R/g)].map(([, number]) => number);
  const follow = (source, name) => numbersIn(new RegExp(`/${name} (\\[.*?\\]|\\d+ 0 R)`).exec(source)[1]);
  const stream = (number) => {
    const start = file.indexOf("stream\n", offsets[number - 1]) + "stream\n".length;
    return inflateSync(bytes.subarray(start, start + Number(/\/Length (\d+)/.exec(object(number))[1]))).toString();
  };
  const tree = object(follow(object(follow(xref, "Root")), "Pages"));
  const charactersOf = (font) => {
    const pairs = stream(follow(object(follow(tree, font)), "ToUnicode")).matchAll(/^<(\w+)> <(\w+)>$/gm);
    return new Map([...pairs].map(([, glyph, hex]) => [glyph, Buffer.from(hex, "hex").swap16().toString("utf16le")]));
  };
  const fonts = { regular: charactersOf("regular"), bold: charactersOf("bold") };
  return follow(tree, "Kids").map((page) => {
    const runs = follow(object(page), "Contents").flatMap((part) => [
      ...stream(part).matchAll(/BT \/(\w+) .*<(\w+)>/g),
    ]);
    return runs.map(([, font, glyphs]) => glyphs.replace(/.{4}/g, (glyph) => fonts[font].get(glyph))).join(" ");
  });
}
