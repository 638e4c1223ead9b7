// The checker reads a referenced project's tsconfig for itself, and would drop the options that TypeScript 7 dropped.
import path from 'node:path';
import type { API } from 'typescript/sync';
import { Problem } from '../model/problem.js';
import type { Journal } from '../files/journal.js';
import { withSlashes } from '../files/paths.js';
import { ts } from './client.js';
import { type Config, readConfig, referencedFile } from './config.js';
import { readingAs } from './disk.js';
import type { ProgramOptions } from './options.js';

/** The options that decide what imports resolve to, as a tsconfig spells them. */
function resolutionOptions(options: ProgramOptions & { pathsBasePath?: string }): object {
  const { module, moduleResolution, resolvePackageJsonExports, customConditions, paths } = options;
  const absolute = (target: string): string => withSlashes(path.resolve(options.pathsBasePath ?? '', target));
  return {
    module: module && ts.ModuleKind[module],
    moduleResolution: moduleResolution && ts.ModuleResolutionKind[moduleResolution],
    resolvePackageJsonExports,
    customConditions,
    paths: paths && Object.fromEntries(Object.entries(paths).map(([from, to]) => [from, to?.map(absolute)])),
  };
}

function modernText(api: API, { source, options, journal }: Config): string {
  const { config } = readingAs({ journal }, () => api.readConfigFile(source.file));
  const { compilerOptions, ...rest } = (config ?? {}) as { compilerOptions?: object };
  return JSON.stringify({ ...rest, compilerOptions: { ...compilerOptions, ...resolutionOptions(options) } });
}

/** The text to show the checker for each tsconfig that `config` refers to, at any depth. */
export function referencedConfigTexts(api: API, config: Config, journal: Journal): Map<string, string> {
  const texts = new Map<string, string>();
  const files = new Set(config.references.map(referencedFile));
  for (const file of files) {
    if (journal.kind(file) !== 'file') continue;
    try {
      const referenced = readConfig(api, { file }, journal);
      texts.set(file, modernText(api, referenced));
      for (const reference of referenced.references) files.add(referencedFile(reference));
    } catch (error) {
      // A broken project matters only if a type comes from it, and that is reported as unresolved.
      if (!(error instanceof Problem)) throw error;
    }
  }
  return texts;
}
