import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Dependencies } from '../../inputs/dependencies.js';
import type { Expander, Output } from '../../integrations/engine/expander.js';
import { MACRO_MODULE } from '../../integrations/engine/macro-plugin.js';
import { BUILD_CALLERS, TSC_WRITING_JSX } from '../../integrations/engine/tools.js';
import type { SourceMap } from '../../integrations/transform/index.js';
import { takeInlineMap, throughExpansion, withInlineMap } from '../../integrations/engine/source-maps.js';
import { readText } from '../../files/content.js';
import { shortHash } from '../../files/hash.js';
import { installedRoot, packageOf, readManifest } from '../../packages/package.js';
import { withoutBom } from '../../files/paths.js';
import { runtimePackageOf } from '../../packages/runtime-package.js';
import { type ClassicTypeScript, compileWithClassic } from './classic-compiler.js';
import type { Compilation, OutputFile, Overrides } from './compilation.js';
import { compileWithNative } from './native-compiler.js';

export interface BuildOutcome {
  /** What to print. It is `''` after a clean build. */
  readonly errors: string;
  /** All that the build was made from, but for its configuration. */
  readonly dependencies: readonly Dependencies[];
}

const DECLARATION = /\.d\.([^./]+\.)?[cm]?ts$/;
const JAVASCRIPT = /\.([cm]?js|jsx)$/;
const RUNTIME_IMPORT = /(?<=\b(?:from |import\(|require\()['"])dynkit(?=(?:\/(?:internal|node|dylo))?['"])/g;

function compile(configFile: string, overrides: Overrides): Compilation {
  const root = installedRoot(path.dirname(configFile), 'typescript');
  const isClassic =
    root !== undefined &&
    Number.parseInt(readManifest(path.join(root, 'package.json')).version ?? '', 10) < 7;
  return isClassic
    ? compileWithClassic(require(root) as ClassicTypeScript, configFile, overrides)
    : compileWithNative(configFile, overrides);
}

/** The types that `tsc` infers for a macro's result name `dynkit`, which a library's users may not have. */
function withRuntimeTypes({ text, source }: OutputFile): string {
  return source ? text.replace(RUNTIME_IMPORT, () => runtimePackageOf(packageOf(source).manifest)) : text;
}

function pointingAtSource({ path: file, text }: OutputFile, expansion: Output): string {
  if (file.endsWith('.map'))
    return JSON.stringify(throughExpansion(JSON.parse(text) as SourceMap, expansion.map!));
  const { code, map } = takeInlineMap(text);
  return map ? withInlineMap({ code, map: throughExpansion(map, expansion.map!) }) : text;
}

function write(compilation: Compilation, expansions: ReadonlyMap<string, Output>): void {
  const texts = new Map(
    compilation.output.map((file) => [
      file.path,
      DECLARATION.test(file.path) ? withRuntimeTypes(file) : file.text,
    ]),
  );
  const expanded = new Map([...expansions].map(([file, { code }]) => [file, code]));
  for (const file of expanded.size > 0 ? compilation.compileAs(expanded) : []) {
    const isCode = JAVASCRIPT.test(file.path.replace(/\.map$/, ''));
    if (isCode) texts.set(file.path, pointingAtSource(file, expansions.get(file.source!)!));
  }
  for (const [file, text] of texts) {
    // A watcher of the output should not wake for nothing.
    if (readText(file) === text) continue;
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text);
  }
}

/** Compiles a project once. If a macro fails it writes nothing, since the output could not run. */
export function build(configFile: string, overrides: Overrides, expander: Expander): BuildOutcome {
  const compilation = compile(configFile, overrides);
  try {
    const hashes = [...compilation.sources].map(
      ([file, text]) => [file, shortHash(withoutBom(text))] as const,
    );
    const dependencies: Dependencies[] = [{ files: Object.fromEntries(hashes), searches: [] }];
    const compiled = new Set(
      compilation.output.filter((file) => JAVASCRIPT.test(file.path)).map(({ source }) => source),
    );
    const writesJsx = compilation.output.some((file) => file.path.endsWith('.jsx'));
    expander.caller = writesJsx ? TSC_WRITING_JSX : BUILD_CALLERS.tsc;
    const expansions = new Map<string, Output>();
    const failures: string[] = [];
    for (const [file, text] of compilation.sources) {
      const expansion = text.includes(MACRO_MODULE) && !DECLARATION.test(file) && expander.expand(file, text);
      if (!expansion) continue;
      dependencies.push(expansion.dependencies);
      if (expansion.result instanceof Error) failures.push(`${expansion.result.message}\n\n`);
      else if (compiled.has(file)) expansions.set(file, expansion.result);
    }
    if (failures.length === 0) write(compilation, expansions);
    return { errors: (failures.join('') + compilation.errors).trimEnd(), dependencies };
  } finally {
    compilation.close();
  }
}
