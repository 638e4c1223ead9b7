import path from 'node:path';
import * as t from '@babel/types';
import { expression, toNode } from '../../emit/syntax.js';
import type { GlobInput } from '../../inputs/dependencies.js';
import { mapAll } from '../../model/problem.js';
import { matchSourceFiles } from '../../files/globs.js';
import { isExclusion, matchNames, matchPackages } from '../../packages/package-patterns.js';
import { compareText } from '../../files/paths.js';
import { literalValue, staticKey, unwrap } from '../literals.js';
import type { Macro, MacroUse } from '../use.js';
import { declaredSoFar } from './declare.js';
import { emitLazyModules } from './lazy.js';
import { type LiftedModule, liftModules } from './lift.js';
import { emitMatchedFiles } from './matched.js';
import { requireTopLevelStatement } from './top-level.js';

const EXAMPLE = "discover_plugins('./plugins/*.ts') or discover_plugins({ packages: 'myapp-plugin-*' })";

/** A place to look. `match` takes patterns with any exclusions, and `specifierOf` takes one of its results. */
interface Search {
  readonly input: GlobInput;
  readonly subject: string;
  readonly remedy: string;
  match(patterns: readonly string[]): string[];
  specifierOf(match: string): string;
}

interface Discovery {
  /** Absent for packages. */
  readonly files: readonly string[] | undefined;
  readonly specifiers: readonly string[];
  /** Present with `lazy`. */
  readonly lifted: readonly LiftedModule[] | undefined;
}

function fileSearch(use: MacroUse, patterns: readonly string[]): Search {
  const { file } = use;
  const absolute = patterns.find((pattern) => path.isAbsolute(pattern.replace(/^!/, '')));
  if (absolute)
    use.fail(
      `The pattern '${absolute}' is absolute.`,
      'Write it relative to this file, as in ./plugins/*.ts.',
    );
  const directory = path.dirname(file.path);
  const matches = matchSourceFiles(directory, patterns);
  return {
    input: { kind: 'glob', directory, patterns, matches, texts: [], typesIn: [] },
    subject: 'source file (patterns are relative to this file; tests and .d.ts files do not count)',
    remedy: 'Correct it',
    match: (some) => matchSourceFiles(directory, some).filter((match) => match !== file.path),
    specifierOf: (match) => file.specifierOf(match),
  };
}

function packageSearch({ file }: MacroUse, patterns: readonly string[]): Search {
  const directory = path.dirname(file.path);
  const matches = matchPackages(directory, patterns);
  return {
    input: { kind: 'packages', directory, patterns, matches, texts: [], typesIn: [] },
    subject: `dependency in the package.json of ${file.package.name || 'this package'}`,
    remedy: 'Add the plugin to its dependencies, correct the pattern',
    match: (some) => matchNames(matches, some),
    specifierOf: (dependency) => dependency,
  };
}

function patternsOf(use: MacroUse, wrapped: t.Node): string[] {
  const node = unwrap(wrapped);
  const patterns = (t.isArrayExpression(node) ? node.elements : [node]).map((element) => {
    const value = element && literalValue(element);
    if (typeof value === 'string' && value !== '') return value;
    return use.fail(
      'Patterns are read at build time, so each must be a non-empty string literal.',
      `Write it like this: ${EXAMPLE}`,
      element ?? node,
    );
  });
  if (patterns.every(isExclusion))
    use.fail('There is no pattern to match.', `Write it like this: ${EXAMPLE}`, node);
  return patterns;
}

function readSearch(use: MacroUse, where: t.Node): { search: Search; patterns: string[] } {
  if (!t.isObjectExpression(where)) {
    const patterns = patternsOf(use, where);
    return { search: fileSearch(use, patterns), patterns };
  }
  const [only, ...others] = where.properties;
  if (!t.isObjectProperty(only) || staticKey(only) !== 'packages' || others.length > 0) {
    use.fail(
      'An object here has the one field `packages`. Options go in a second argument.',
      `Write it like this: ${EXAMPLE}`,
      where,
    );
  }
  const patterns = patternsOf(use, only.value);
  return { search: packageSearch(use, patterns), patterns };
}

/**
 *     discover_plugins('./plugins/*.ts');
 *
 * becomes
 *
 *     import * as _plugin from './plugins/hello.js';
 *     _keepModules('app:src/main.ts:3', [_plugin]);
 */
export const discover_plugins: Macro<Discovery> = {
  read(use) {
    const [where, options] = use.expectCall({ example: EXAMPLE, typeArguments: [0, 0], arguments: [1, 2] });
    const { allowEmpty, lazy } = use.options(options, { allowEmpty: 'boolean', lazy: 'boolean' });
    requireTopLevelStatement(use, 'Move it there: it becomes static imports.');
    // Lazy plugins run later, so it is enough that the inventory comes first.
    if (use.file.macroNames.has('dyn_inventory') && !(lazy && declaredSoFar(use).size > 0)) {
      use.fail(
        'This file declares an inventory. Plugins import that file, so they would run before the inventory exists.',
        lazy
          ? 'Move discover_plugins below the inventory, or to another file.'
          : 'Move discover_plugins to another file, such as the entry point.',
      );
    }
    const isForPackages = t.isObjectExpression(unwrap(where!));
    if (lazy && isForPackages) {
      use.fail(
        'Packages cannot be lazy: their metadata is in compiled code.',
        'Leave `lazy` out, or load them when they are needed with loadPlugins from dynkit/node.',
      );
    }
    const { search, patterns } = readSearch(use, unwrap(where!));
    use.file.globs.push(search.input);
    const exclusions = patterns.filter(isExclusion);
    const found = mapAll(
      patterns.filter((pattern) => !isExclusion(pattern)),
      (pattern) => {
        const matches = search.match([pattern, ...exclusions]);
        if (matches.length > 0 || allowEmpty) return matches;
        return use.fail(
          `The pattern '${pattern}' matches no ${search.subject}.`,
          `${search.remedy}, or pass { allowEmpty: true }.`,
        );
      },
    );
    const matches = [...new Set(found.flat())].sort(compareText);
    return {
      files: isForPackages ? undefined : matches,
      specifiers: lazy ? [] : matches.map((match) => search.specifierOf(match)),
      lifted: lazy ? liftModules(use, matches, search.input) : undefined,
    };
  },

  emit({ files, specifiers, lifted }, use) {
    if (files) emitMatchedFiles(use, files);
    if (lifted) return emitLazyModules(use, lifted);
    const { file, prelude } = use;
    const modules = specifiers.map((_, index) => prelude.uniqueName(`plugin${index}_`));
    // In place, not at the top: the imports above may prepare what plugins need.
    const imports = specifiers.map((specifier, index) => prelude.namespaceImport(specifier, modules[index]!));
    use.output.push(...imports);
    use.call!.parentPath.insertBefore(imports);
    const owner = `${file.package.name}:${file.pathInPackage}:${use.line}`;
    use.replace(expression`${prelude.helper('keepModules')}(${owner}, ${toNode(modules)})`);
  },
};
