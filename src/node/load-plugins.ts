import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { Problem } from '../model/problem.js';
import { installedRoot, presentDependencies, readManifest, runsNothing } from '../packages/package.js';
import { ancestors, realPath } from '../files/paths.js';
import { matchNames } from '../packages/package-patterns.js';
import { invalidArgument } from '../runtime/errors.js';
import { A_BOOLEAN, A_STRING, checkOptions, MILLISECONDS, type OptionRules } from '../runtime/options.js';
import { loadModule, type PluginModule, sourceAt } from './package-load.js';
import { rankModules } from './ranks.js';
import { isPackageName, resolveModule } from './resolve.js';

/** Where `loadPlugins` looks. */
export interface PluginSearch {
  /** Patterns of names among the dependencies of the `package.json` nearest to `from`. `!` excludes. */
  packages?: string | readonly string[] | undefined;
  /** Package names and paths, as a configuration file lists them. Their plugins run in this order. */
  modules?: readonly string[] | undefined;
  /** A folder, a file in it, or a `file:` URL of either. The default is the working directory. */
  from?: string | undefined;
  /** Milliseconds for each module to load. Without it, a top-level `await` that never ends is waited for. */
  timeout?: number | undefined;
  /** Whether to run the modules again. Their entries replace the old ones, which stay if a module fails. */
  fresh?: boolean | undefined;
}

/** What `loadPlugins` did, by the names under which it found the modules or was given them. */
export interface LoadedPlugins {
  /** The modules that were imported, in that order. */
  loaded: readonly string[];
  /** The modules that could not be found or imported, or registered nothing, each with the reason. */
  failed: readonly { name: string; error: unknown }[];
}

function refuse(message: string): never {
  invalidArgument(`loadPlugins: ${message}`);
}

const isNameList = (value: unknown): boolean =>
  Array.isArray(value) && value.every((name) => typeof name === 'string' && name !== '');

const RULES: OptionRules<PluginSearch> = {
  packages: [(value) => isNameList([value].flat()), 'a pattern or a list of them'],
  modules: [isNameList, 'a list of names'],
  from: A_STRING,
  timeout: MILLISECONDS,
  fresh: A_BOOLEAN,
};

function pathOf(url: string): string {
  try {
    return fileURLToPath(url);
  } catch {
    return refuse(`${url} names no file on this machine. Give the option from a path, or import.meta.url.`);
  }
}

function directoryOf(from: string): string {
  const place = path.resolve(from.startsWith('file:') ? pathOf(from) : from);
  if (!existsSync(place)) refuse(`${place} does not exist. Give the option from a folder, or a file in it.`);
  return realPath(statSync(place).isDirectory() ? place : path.dirname(place));
}

function holdsScripts(folder: string): boolean {
  return readdirSync(folder, { withFileTypes: true }).some((entry) => {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') return false;
    return entry.isDirectory() ? holdsScripts(path.join(folder, entry.name)) : /\.[cm]?js$/.test(entry.name);
  });
}

/** One that has code but names none has lost its `main`, and must be reported. */
function isTypesOrData(directory: string, name: string): boolean {
  if (!runsNothing(directory, name)) return false;
  const root = installedRoot(directory, name);
  return !root || !holdsScripts(root);
}

function matchingDependencies(directory: string, patterns: readonly string[]): string[] {
  const root = [...ancestors(directory)].find((folder) => existsSync(path.join(folder, 'package.json')));
  if (!root || patterns.length === 0) return [];
  try {
    const manifest = readManifest(path.join(root, 'package.json'));
    const names = presentDependencies({ name: manifest.name ?? '', root, manifest });
    return matchNames(names, patterns).filter((name) => !isTypesOrData(root, name));
  } catch (error) {
    if (error instanceof Problem) refuse(`${error.problem} ${error.remedy}`);
    throw error;
  }
}

function find(name: string, directory: string): PluginModule | { name: string; error: unknown } {
  try {
    const file = resolveModule(name, directory);
    return { name, file, source: sourceAt(file), isWholePackage: isPackageName(name) };
  } catch (error) {
    return { name, error };
  }
}

/**
 * Imports the plugins that the end user has installed, which register themselves: first `packages`, by name, then
 * `modules`, as listed. One that throws is listed in `failed`, and what it had registered is taken back.
 */
export async function loadPlugins(where: PluginSearch): Promise<LoadedPlugins> {
  checkOptions('loadPlugins', where, RULES);
  const { packages = [], modules = [], from = '.', timeout, fresh = false } = where;
  const directory = directoryOf(from);
  const names = new Set([...matchingDependencies(directory, [packages].flat()), ...modules]);
  const found = new Map(Array.from(names, (name) => [name, find(name, directory)]));
  const siblings = [...found.values()].filter((one) => 'file' in one);
  const loaded: string[] = [];
  const failed: { name: string; error: unknown }[] = [];
  // Two names may lead to one file, which must not run twice.
  const loads = new Map<string, Promise<Set<string>>>();
  const sourcesByFile = new Map<string, Set<string>>();
  for (const [name, one] of found) {
    try {
      if ('error' in one) throw one.error;
      if (!loads.has(one.file)) loads.set(one.file, loadModule(one, { siblings, timeout, isFresh: fresh }));
      sourcesByFile.set(one.file, await loads.get(one.file)!);
      loaded.push(name);
    } catch (error) {
      failed.push({ name, error });
    }
  }
  const listed = modules.map((name) => found.get(name)!).filter((one) => 'file' in one);
  if (listed.length > 0)
    rankModules(new Map(listed.map(({ file }) => [file, sourcesByFile.get(file) ?? new Set()])));
  return { loaded, failed };
}
