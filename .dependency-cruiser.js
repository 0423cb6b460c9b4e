// A folder of src/ may import from the layers above its own, and not from its own layer's other folders.
const LAYERS = [
  ["values"],
  ["formats", "platform"],
  ["tariff", "jobs", "parties", "carriers", "webhooks", "system", "agents", "console"],
  ["catalog", "loads"],
  ["orders", "classification"],
  ["remedies", "stores"],
  ["exports", "feeds", "parcel-audit", "accounts"],
  ["entries", "workbench"],
  ["operator"],
];

/** @param {string[]} folders */
const inSrc = (folders) => `^src/(${folders.join("|")})/`;

/** @type {import("dependency-cruiser").IConfiguration} */
export default {
  forbidden: [
    ...LAYERS.map((layer, at) => ({
      name: `layer-of-${layer[0]}`,
      from: { path: inSrc(layer) },
      to: { path: "^src/", pathNot: inSrc(["$1", ...LAYERS.slice(0, at).flat()]) },
    })),
    { name: "folder-without-a-layer", from: {}, to: { path: "^src/.*/", pathNot: inSrc(LAYERS.flat()) } },
    { name: "cycle", from: {}, to: { circular: true } },
    { name: "the-client-stands-alone", from: { path: "^client/" }, to: { path: "^(src|cli|console)/" } },
    { name: "the-console-uses-only-the-client", from: { path: "^console/" }, to: { path: "^(src|cli)/" } },
    { name: "the-worker-has-no-node-side", from: { path: "^src/" }, to: { path: "^(cli|test|bench|scripts)/" } },
  ].map((rule) => ({ ...rule, severity: "error" })),
  options: {
    // The tool cannot load TypeScript 7. swc reads the source as written, so imports of types count too.
    parser: "swc",
    doNotFollow: { path: "node_modules" },
    exclude: { path: "(^|/)dist/" },
  },
};
