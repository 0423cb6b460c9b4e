export interface StaticFile {
  path: string;
  type: string;
  /** Its content security policy, if it is a page. */
  policy?: string[];
  /** Imported on first use, to keep it out of the Worker's startup time. */
  load(): Promise<{ default: string }>;
}

const OWN_CODE = ["script-src 'self'", "style-src 'self'", "connect-src 'self'", "frame-ancestors 'none'"];

function page(path: string, policy: string[], load: StaticFile["load"]): StaticFile {
  return { path, type: "text/html", policy, load };
}

function asset(name: string, type: string, load: StaticFile["load"]): StaticFile {
  return { path: `/assets/${name}`, type, load };
}

/** console/build.js writes what comes from console/dist. */
export const FILES: StaticFile[] = [
  // A PDF is previewed from a blob.
  page("/", [...OWN_CODE, "img-src 'self'", "frame-src 'self' blob:"], () => import("../../console/site/console.html")),
  page("/docs", [...OWN_CODE, "img-src 'self' data:"], () => import("../../console/site/docs.html")),
  // The console writes an HTML document into this empty page, where its styles apply and nothing runs or loads.
  page(
    "/assets/frame.html",
    ["style-src 'unsafe-inline'", "frame-ancestors 'self'"],
    () => import("../../console/site/frame.html"),
  ),
  asset("console.js", "text/javascript", () => import("../../console/dist/console.js.txt")),
  asset("console.css", "text/css", () => import("../../console/dist/console.css.txt")),
  asset("docs.js", "text/javascript", () => import("../../console/dist/docs.js.txt")),
  asset("docs.css", "text/css", () => import("../../console/dist/docs.css.txt")),
  asset("swagger-ui-bundle.js", "text/javascript", () => import("../../console/dist/swagger-ui-bundle.js.txt")),
  asset("icon.svg", "image/svg+xml", () => import("../../console/dist/icon.svg.txt")),
];
