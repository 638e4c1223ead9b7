import path from 'node:path';
import type { API, Diagnostic, ParsedCommandLine, ProjectReference } from 'typescript/sync';
import { Problem } from '../model/problem.js';
import { readText } from '../files/content.js';
import { Journal } from '../files/journal.js';
import { packageOf } from '../packages/package.js';
import { ancestors, compareText, realPath, withSlashes } from '../files/paths.js';
import { readingAs } from './disk.js';
import { modernOptions, type ProgramOptions } from './options.js';

/** Where a project's settings come from: a tsconfig or jsconfig, or the defaults for a folder that has none. */
export interface ConfigSource {
  readonly file: string;
  readonly defaults?: { readonly include: readonly string[] };
}

export interface Config {
  readonly source: ConfigSource;
  readonly rootFiles: ReadonlySet<string>;
  /** Whether the JavaScript files in its folders are among them. */
  readonly listsJavaScript: boolean;
  readonly options: ProgramOptions;
  readonly references: readonly ProjectReference[];
  /** The tsconfig, those that it extends, and the manifests that were read for it. */
  readonly files: readonly string[];
  /** All that was read for it, the folders that were searched included. */
  readonly journal: Journal;
}

/** Unreadable file, missing base, and circular `extends`. Options that TypeScript 7 dropped are no reason to stop. */
const FATAL_CODES = new Set([5012, 5083, 5092, 6053, 18000]);
const isFatal = ({ code }: Diagnostic): boolean => code < 2000 || FATAL_CODES.has(code);

function brokenConfig(file: string, { text, fileName, pos, end }: Diagnostic): Problem {
  const location = fileName && {
    file: fileName,
    text: readText(fileName) ?? '',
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

export function readConfig(api: API, source: ConfigSource, journal = new Journal()): Config {
  const parsed = readingAs({ journal }, () => parse(api, source));
  return {
    source,
    journal,
    rootFiles: new Set(parsed.fileNames),
    listsJavaScript: Boolean(parsed.options.allowJs ?? parsed.options.checkJs),
    options: { ...modernOptions(parsed.options, journal), configFilePath: source.file },
    references: parsed.projectReferences ?? [],
    files: [...new Set([source.file, ...journal.filesRead()])].sort(compareText),
  };
}

/** Whether both lead to the same program. */
export function isSameConfig(a: Config, b: Config): boolean {
  const fingerprint = ({ rootFiles, options, references, files }: Config): string =>
    JSON.stringify([[...rootFiles], options, references, files]);
  return a === b || fingerprint(a) === fingerprint(b);
}

export function referencedFile({ path: target }: ProjectReference): string {
  return withSlashes(target.endsWith('.json') ? target : path.join(target, 'tsconfig.json'));
}

export function referencedConfig(reference: ProjectReference): ConfigSource {
  return { file: realPath(referencedFile(reference)) };
}

/** The configuration files that stand above `file`, nearest first. */
export function* configsAbove(file: string, journal: Journal): Generator<ConfigSource> {
  for (const directory of ancestors(path.dirname(file))) {
    if (path.basename(directory) === 'node_modules') return;
    const found = ['tsconfig.json', 'jsconfig.json']
      .map((name) => withSlashes(path.join(directory, name)))
      .find((candidate) => journal.kind(candidate) === 'file');
    if (found) yield { file: found };
  }
}

export function isForJavaScript({ file }: ConfigSource): boolean {
  return path.basename(file) === 'jsconfig.json';
}

export function nearestConfig(file: string, journal = new Journal()): ConfigSource {
  const [nearest] = configsAbove(file, journal);
  if (nearest) return nearest;
  // A loose file may lie in a huge folder, so only a package is read whole.
  const { manifestFile, root } = packageOf(file);
  const [directory, include] = manifestFile ? [root, '**/*'] : [path.dirname(file), '*.d.ts'];
  return { file: withSlashes(path.join(directory, 'tsconfig.json')), defaults: { include: [include] } };
}
