import { html, raw } from "hono/html";

/** Markup from hono's `html` tag, which escapes every value that it interpolates. */
export type Html = ReturnType<typeof html>;

const STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; color: #16202a; max-width: 42rem; margin: 0 auto; padding: 1rem; overflow-wrap: anywhere }
h1 { font-size: 1.5rem } h2 { font-size: 1.15rem; margin-top: 2rem }
fieldset { border: 1px solid #c5ccd3; border-radius: 6px; margin: 0 0 1rem; min-width: 0 }
label { display: block; padding: .4rem 0 }
input:not([type=radio], [type=checkbox]), textarea { font: inherit; display: block; box-sizing: border-box; width: 100%; padding: .6rem }
input[type=radio], input[type=checkbox] { width: 1.2rem; height: 1.2rem; vertical-align: -.2rem; margin-right: .5rem }
button { font: inherit; color: #fff; background: #0b5cad; border: 0; border-radius: 6px; padding: .7rem 1.4rem; margin-top: 1rem }
select { font: inherit; display: block; width: 100%; padding: .6rem } summary { padding: .4rem 0; cursor: pointer }
dl { display: grid; grid-template-columns: fit-content(40%) 1fr; gap: .3rem 1rem } dt, small { color: #4d5966 } dd { margin: 0 }
li { margin: .3rem 0 } blockquote { margin: .3rem 0; padding-left: .7rem; border-left: 3px solid #c5ccd3; white-space: pre-wrap }
table { border-collapse: collapse; width: 100% } th, td { text-align: left; padding: .3rem; border-top: 1px solid #c5ccd3 }
th { white-space: nowrap } td:last-child { width: 7rem }
.note, [role=status] { padding: .7rem; border-radius: 6px; background: #fff4d6 } [role=status] { background: #e3f4e7 }
code { background: #eef1f4; padding: .1rem .3rem } [role=alert] { color: #a31515; font-weight: 600 }`;

/** A small page without scripts, for someone who followed a link from a mail. */
export function page(title: string, content: Html, status = 200): Response {
  const document = html`<!doctype html><html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>${title}</title><style>${raw(STYLE)}</style></head><body><main><h1>${title}</h1>${content}</main></body></html>`;
  return new Response(document.toString(), {
    status,
    headers: {
      "Content-Type": "text/html; charset=utf-8",
      "Content-Security-Policy":
        "default-src 'none'; style-src 'unsafe-inline'; form-action 'self'; frame-ancestors 'none'",
      // The address holds the link's token.
      "Referrer-Policy": "no-referrer",
      "Cache-Control": "no-store",
    },
  });
}
