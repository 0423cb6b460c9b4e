import { cpSync, mkdirSync, mkdtempSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { API } from "typescript/sync";
import { run, TODAY } from "../package.ts";

const COMPILER_OPTIONS = {
  target: "es2022",
  module: "nodenext",
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  types: ["node"],
  typeRoots: [join(TODAY, "node_modules/@types")],
};

const LIST_VALUES = `
  import * as client from "clearlane/client";
  const named = (prefix, object) => Object.entries(object).map(([name, value]) => prefix + name + ": " + typeof value);
  const methods = client.createClient({ baseUrl: process.env.CLEARLANE_URL, apiKey: "unused" });
  console.log([...named("", client), ...named("client.", methods)].join("\\n"));`;

/** A user's project in `parent`, which has the package in `root` installed and a copy of the programs in `examples`. */
export class Project {
  constructor(parent, root, examples) {
    this.folder = mkdtempSync(join(parent, "project-"));
    mkdirSync(join(this.folder, "node_modules"));
    symlinkSync(root, join(this.folder, "node_modules/clearlane"));
    cpSync(examples, this.folder, { recursive: true });
    this.examples = readdirSync(examples).filter((name) => name.endsWith(".ts"));
    const files = {
      "package.json": JSON.stringify({ type: "module" }),
      "tsconfig.json": JSON.stringify({ compilerOptions: COMPILER_OPTIONS }),
      "all-types.ts": 'export * from "clearlane/client";',
      "all-values.js": LIST_VALUES,
    };
    for (const [name, content] of Object.entries(files)) writeFileSync(join(this.folder, name), content);
  }

  run(file, env) {
    return run(process.execPath, [file], { cwd: this.folder, env });
  }

  /** What `clearlane/client` exports at run time, and a client's methods. */
  async values(env) {
    return (await this.run("all-values.js", env)).trim().split("\n");
  }

  /** As the compiler sees it: every exported name, the members of each exported type, and the examples' errors. */
  types() {
    const api = new API({ cwd: this.folder });
    try {
      const [{ program, checker }] = api
        .createSnapshot({ openProjects: [join(this.folder, "tsconfig.json")] })
        .getProjects();
      const module = checker.getSymbolAtLocation(program.getSourceFile(join(this.folder, "all-types.ts")));
      const names = checker.getExportsOfModule(module).flatMap((symbol) => {
        const members = checker.getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol));
        // A union of strings has the members of String, and among them symbols whose names vary.
        const named = members.filter(({ name }) => !name.startsWith("__@"));
        return [symbol.name, ...named.map(({ name }) => `${symbol.name}.${name}`)];
      });
      const errors = this.examples.flatMap((name) => program.getSemanticDiagnostics(join(this.folder, name)));
      return { names, errors: errors.map(({ text }) => text) };
    } finally {
      api.close();
    }
  }
}
