import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { API, Diagnostic, ParsedCommandLine, ProjectReference } from 'typescript/sync';
import { Problem } from '../model/problem.js';
import { packageOf } from '../project/package.js';
import { ancestors, installPlaces, realPath, withoutBom, withSlashes } from '../project/paths.js';
import { modernOptions, type ProgramOptions } from './options.js';

/** Where a project's settings come from: a tsconfig, or the defaults for a folder that has none. */
export interface ConfigSource {
  readonly file: string;
  readonly defaults?: { readonly include: readonly string[] };
}

export interface Config {
  readonly source: ConfigSource;
  readonly rootFiles: ReadonlySet<string>;
  readonly options: ProgramOptions;
  readonly references: readonly ProjectReference[];
  /** The tsconfig and those that it extends. */
  readonly files: readonly string[];
}

/** Unreadable file, missing base, and circular `extends`. Options that TypeScript 7 dropped are no reason to stop. */
const FATAL_CODES = new Set([5012, 5083, 5092, 6053, 18000]);
const isFatal = ({ code }: Diagnostic): boolean => code < 2000 || FATAL_CODES.has(code);

function brokenConfig(file: string, { text, fileName, pos, end }: Diagnostic): Problem {
  const location = fileName && {
    file: fileName,
    text: withoutBom(readFileSync(fileName, 'utf8')),
    start: pos,
    end,
  };
  return new Problem(
    `${path.relative('.', fileName ?? file)} cannot be read: ${text}`,
    'Correct it, or install the package that it extends.',
    location || undefined,
  );
}

function parse(api: API, { file, defaults }: ConfigSource): ParsedCommandLine {
  if (defaults) return api.parseJsonConfigFileContent(defaults, { configFileName: file });
  const parsed = api.parseConfigFile(file);
  const fatal = api.readConfigFile(file).error ?? parsed.errors.find(isFatal);
  if (fatal) throw brokenConfig(file, fatal);
  return parsed;
}

function baseConfigFile(specifier: string, from: string): string | undefined {
  const directory = path.dirname(from);
  const places =
    /^\.\.?([\\/]|$)/.test(specifier) || path.isAbsolute(specifier)
      ? [path.resolve(directory, specifier)]
      : installPlaces(directory, specifier);
  return places
    .flatMap((place) => [place, `${place}.json`, path.join(place, 'tsconfig.json')])
    .find((candidate) => candidate.endsWith('.json') && existsSync(candidate));
}

function withBaseConfigs(api: API, file: string): string[] {
  const { config } = api.readConfigFile(file) as { config?: { extends?: unknown } };
  const bases = [config?.extends].flat().filter((base) => typeof base === 'string');
  return [
    file,
    ...bases
      .flatMap((base) => baseConfigFile(base, file) ?? [])
      .flatMap((base) => withBaseConfigs(api, realPath(base))),
  ];
}

export function readConfig(api: API, source: ConfigSource): Config {
  const parsed = parse(api, source);
  return {
    source,
    rootFiles: new Set(parsed.fileNames),
    options: { ...modernOptions(parsed.options), configFilePath: source.file },
    references: parsed.projectReferences ?? [],
    files: source.defaults ? [source.file] : withBaseConfigs(api, source.file),
  };
}

export function referencedConfig({ path: target }: ProjectReference): ConfigSource {
  return { file: realPath(target.endsWith('.json') ? target : path.join(target, 'tsconfig.json')) };
}

export function nearestConfig(file: string): ConfigSource {
  for (const directory of ancestors(path.dirname(file))) {
    if (path.basename(directory) === 'node_modules') break;
    const candidate = withSlashes(path.join(directory, 'tsconfig.json'));
    if (existsSync(candidate)) return { file: candidate };
  }
  // A loose file may lie in a huge folder, so only a package is read whole.
  const { manifestFile, root } = packageOf(file);
  const [directory, include] = manifestFile ? [root, '**/*'] : [path.dirname(file), '*.d.ts'];
  return { file: withSlashes(path.join(directory, 'tsconfig.json')), defaults: { include: [include] } };
}
