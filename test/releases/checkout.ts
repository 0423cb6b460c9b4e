import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { runWrangler } from "../../cli/wrangler.ts";
import { git } from "./history.ts";
import { buildClient, type Manifest, manifestOf, run, TODAY } from "./package.ts";

export interface Release {
  /** Its source, with its dependencies within reach. */
  root: string;
  /** For `startWorker`. */
  build: { bundle: string; config: string };
}

// Git ignores this folder. It is inside the project, so a release with no node_modules of its own finds today's.
const CACHE = join(TODAY, ".wrangler/releases");
const BUNDLE = ".wrangler/bundle";

function installedVersion(name: string): string | undefined {
  const folder = join(TODAY, "node_modules", name);
  return existsSync(folder) ? manifestOf(folder).version : undefined;
}

/** What ran in production must be the very version. The tools around it only have to be there. */
function canShareModules({ dependencies = {}, devDependencies = {} }: Manifest, own: string[]): boolean {
  return (
    Object.entries(dependencies).every(([name, version]) => own.includes(name) || installedVersion(name) === version) &&
    Object.keys(devDependencies).every((name) => own.includes(name) || installedVersion(name))
  );
}

/** The folder of each package that the release holds itself, by name. */
function workspacesOf(commit: string): Record<string, string> {
  const lock: { packages: Record<string, { link?: boolean; resolved: string }> } = JSON.parse(
    git("show", `${commit}:package-lock.json`),
  );
  const links = Object.entries(lock.packages).filter(([, { link }]) => link);
  return Object.fromEntries(links.map(([path, { resolved }]) => [path.replace("node_modules/", ""), resolved]));
}

/** Without these links, the release would find today's copies of its own packages. */
function linkWorkspaces(root: string, workspaces: Record<string, string>): void {
  for (const [name, folder] of Object.entries(workspaces)) {
    const link = join(root, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(relative(dirname(link), join(root, folder)), link);
  }
}

function installLockFile(root: string): Promise<string> {
  const args = ["ci", "--include=dev", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund"];
  return run("npm", args, { cwd: root });
}

/** Builds beside its place and then renames, so that an interrupted run leaves nothing that looks finished. */
async function buildOnce(commit: string, root: string, supplyModules: (root: string) => unknown): Promise<Release> {
  if (!existsSync(root)) {
    mkdirSync(CACHE, { recursive: true });
    const draft = mkdtempSync(join(CACHE, "draft-"));
    try {
      const archive = join(draft, "source.tar");
      git("archive", "--output", archive, commit);
      await run("tar", ["-xf", archive, "-C", draft]);
      rmSync(archive);
      await supplyModules(draft);
      await runWrangler(["deploy", "--dry-run", "--config", "wrangler.toml", "--outdir", join(draft, BUNDLE)], draft);
      await buildClient(draft);
      if (!existsSync(root)) renameSync(draft, root);
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  }
  return { root, build: { bundle: join(root, BUNDLE), config: join(root, "wrangler.toml") } };
}

/** A release's source, Worker and client, built with today's dependencies if they serve, and else with its own. */
export async function checkOut(commit: string): Promise<Release> {
  const installed = join(CACHE, `${commit}-installed`);
  const workspaces = workspacesOf(commit);
  const manifest: Manifest = JSON.parse(git("show", `${commit}:package.json`));
  if (!existsSync(installed) && canShareModules(manifest, Object.keys(workspaces))) {
    try {
      return await buildOnce(commit, join(CACHE, commit), (root) => linkWorkspaces(root, workspaces));
    } catch (error) {
      console.warn(`Release ${commit} does not build with today's dependencies, so its own are installed.\n${error}`);
    }
  }
  return buildOnce(commit, installed, installLockFile);
}
