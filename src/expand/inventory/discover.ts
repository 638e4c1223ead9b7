import { existsSync } from 'node:fs';
import path from 'node:path';
import * as t from '@babel/types';
import picomatch from 'picomatch';
import { relativeSpecifier } from '../../emit/specifier.js';
import { literalValue, staticKey, toNode, unwrap } from '../../emit/syntax.js';
import { matchSourceFiles } from '../../project/globs.js';
import { compareText, installPlaces } from '../../project/paths.js';
import type { MacroUse } from '../use.js';
import { requireTopLevelStatement } from './top-level.js';

const EXAMPLE = "discover_plugins('./plugins/*.ts') or discover_plugins({ packages: 'myapp-plugin-*' })";

/** A place to look. `match` takes patterns with any exclusions, and `specifierOf` takes one of its results. */
interface Search {
  readonly subject: string;
  readonly remedy: string;
  match(patterns: readonly string[]): string[];
  specifierOf(match: string): string;
}

const isExclusion = (pattern: string): boolean => pattern.startsWith('!') && !pattern.startsWith('!(');

function fileSearch(use: MacroUse, patterns: readonly string[]): Search {
  const { unit } = use;
  const absolute = patterns.find((pattern) => path.isAbsolute(pattern.replace(/^!/, '')));
  if (absolute)
    use.fail(
      `The pattern '${absolute}' is absolute.`,
      'Write it relative to this file, as in ./plugins/*.ts.',
    );
  const directory = path.dirname(unit.file);
  unit.inputs.globs.push({ directory, patterns, matches: matchSourceFiles(directory, patterns) });
  return {
    subject: 'source file (patterns are relative to this file; tests and .d.ts files do not count)',
    remedy: 'Correct it',
    match: (some) => matchSourceFiles(directory, some).filter((file) => file !== unit.file),
    specifierOf: (file) => relativeSpecifier(unit, file),
  };
}

function packageSearch({ unit }: MacroUse): Search {
  const { name, root, manifest } = unit.package;
  const isPresent = (dependency: string): boolean => installPlaces(root, dependency).some(existsSync);
  const mayBeAbsent = { ...manifest.peerDependencies, ...manifest.optionalDependencies };
  const names = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies, ...mayBeAbsent })
    .filter(
      (dependency) =>
        dependency !== name && (!Object.hasOwn(mayBeAbsent, dependency) || isPresent(dependency)),
    )
    .sort(compareText);
  return {
    subject: `dependency in the package.json of ${name || 'this package'}`,
    remedy: 'Add the plugin to its dependencies, correct the pattern',
    match(patterns) {
      const ignore = patterns.filter(isExclusion).map((pattern) => pattern.slice(1));
      const isMatch = picomatch(
        patterns.filter((pattern) => !isExclusion(pattern)),
        { ignore },
      );
      return names.filter((dependency) => isMatch(dependency));
    },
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
  return { search: packageSearch(use), patterns: patternsOf(use, only.value) };
}

/**
 *     discover_plugins('./plugins/*.ts');
 *
 * becomes
 *
 *     import * as _plugin from './plugins/hello.js';
 *     _keepModules('app:src/main.ts:3', [_plugin]);
 */
export function discover_plugins(use: MacroUse): void {
  const { unit, prelude } = use;
  const [where, options] = use.expectCall({ example: EXAMPLE, typeArguments: [0, 0], arguments: [1, 2] });
  const { allowEmpty } = use.options(options, { allowEmpty: 'boolean' });
  requireTopLevelStatement(use, 'Move it there: it becomes static imports.');
  if (unit.macroNames.has('dyn_inventory')) {
    use.fail(
      'This file declares an inventory. Plugins import that file, so they would run before the inventory exists.',
      'Move discover_plugins to another file, such as the entry point.',
    );
  }
  const { search, patterns } = readSearch(use, unwrap(where!));
  const exclusions = patterns.filter(isExclusion);
  const found = patterns
    .filter((pattern) => !isExclusion(pattern))
    .flatMap((pattern) => {
      const matches = search.match([pattern, ...exclusions]);
      if (matches.length > 0 || allowEmpty) return matches;
      return use.fail(
        `The pattern '${pattern}' matches no ${search.subject}.`,
        `${search.remedy}, or pass { allowEmpty: true }.`,
      );
    });
  const modules = [...new Set(found)].sort(compareText).map((match, index) => ({
    specifier: search.specifierOf(match),
    local: prelude.uniqueName(`plugin${index}_`).name,
  }));
  // In place, not at the top: the imports above may prepare what plugins need.
  const imports = modules.map(({ specifier, local }) => prelude.namespaceImport(specifier, local));
  use.output.push(...imports);
  use.call!.parentPath.insertBefore(imports);
  const owner = `${unit.package.name}:${unit.pathInPackage}:${use.node.loc?.start.line ?? 0}`;
  use.replace(
    t.callExpression(prelude.helper('keepModulesV1'), [
      toNode(owner),
      toNode(modules.map(({ local }) => t.identifier(local))),
    ]),
  );
}
