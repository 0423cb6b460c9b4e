export interface StaticFile {
  path: string;
  /** Its name among the static assets. */
  name: string;
  type: string;
  /** Its content security policy, if it is a page. */
  policy?: string[];
}

const NOTHING_ELSE = ["default-src 'none'", "base-uri 'none'", "form-action 'none'"];
const OWN_CODE = ["script-src 'self'", "style-src 'self'", "connect-src 'self'", "frame-ancestors 'none'"];

function page(path: string, name: string, policy: string[]): StaticFile {
  return { path, name, type: "text/html", policy };
}

function asset(name: string, type: string): StaticFile {
  return { path: `/assets/${name}`, name: `assets/${name}`, type };
}

/** The console and the API reference, which cli/build/pages.ts writes. */
export const FILES: StaticFile[] = [
  // A PDF is previewed from a blob.
  page("/", "console.html", [...OWN_CODE, "img-src 'self'", "frame-src 'self' blob:"]),
  page("/docs", "docs.html", [...OWN_CODE, "img-src 'self' data:"]),
  // The console writes an HTML document into this empty page, where its styles apply and nothing runs or loads.
  page("/assets/frame.html", "assets/frame.html", ["style-src 'unsafe-inline'", "frame-ancestors 'self'"]),
  asset("console.js", "text/javascript"),
  asset("console.css", "text/css"),
  asset("docs.js", "text/javascript"),
  asset("docs.css", "text/css"),
  asset("swagger-ui-bundle.js", "text/javascript"),
  asset("icon.svg", "image/svg+xml"),
];

export function headersOf({ type, policy = [] }: StaticFile): Record<string, string> {
  return {
    "Content-Type": `${type}; charset=utf-8`,
    "Content-Security-Policy": [...NOTHING_ELSE, ...policy].join("; "),
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    // The names stay the same across releases, so a browser must ask each time.
    "Cache-Control": "no-cache",
  };
}
