// Reads the calls of `register_plugin` in other files, as that macro itself would, and keeps all but their code.
import type { BabelFile, NodePath } from '@babel/core';
import * as t from '@babel/types';
import type { Data } from '../../emit/syntax.js';
import type { GlobInput } from '../../inputs/dependencies.js';
import { mapAll, Problem, problemsIn, throwAny } from '../../model/problem.js';
import { readText } from '../../files/content.js';
import type { SourceText } from '../../read/index.js';
import { MacroFile } from '../file.js';
import { findUses } from '../find.js';
import type { MacroUse } from '../use.js';
import { type ImportedName, importedName } from './imported-name.js';
import { liftMetadata } from './lift-metadata.js';
import { register_plugin, type Registration } from './register.js';

interface LiftedPlugin {
  readonly line: number;
  readonly inventory: ImportedName;
  readonly meta: Data;
  readonly options: Registration['options'];
}

export interface LiftedModule {
  readonly path: string;
  /** With links resolved, which is where its own imports start from. */
  readonly realPath: string;
  /** Its package's name and version, and its path in that package. */
  readonly identity: readonly string[];
  /** In the order in which the module registers them. */
  readonly plugins: readonly LiftedPlugin[];
}

function parse({ host }: MacroFile, { file, text }: SourceText): BabelFile {
  try {
    return host.parse({ file, text });
  } catch (error) {
    const { message, pos = 0 } = error as Error & { pos?: number };
    const reason = message.split('\n')[0]!.replace(/^.*?\.\w+: /, '');
    throw new Problem(
      `A plugin's file cannot be parsed: ${reason}`,
      'Correct it, or exclude it with a ! pattern.',
      {
        file,
        text,
        start: pos,
        end: pos,
      },
    );
  }
}

function liftPlugin(use: MacroUse, registrations: readonly MacroUse[]): LiftedPlugin {
  try {
    const { options } = register_plugin.read(use);
    const [inventory, meta] = use.call!.get('arguments') as NodePath[];
    return {
      line: use.line,
      inventory:
        importedName(inventory!) ??
        use.fail(
          'A lazy plugin must import its inventory, so that the discovering file can import it too.',
          'Export the inventory from another file, and name that import here.',
          inventory!.node,
        ),
      meta: liftMetadata(use, meta!, registrations),
      options,
    };
  } catch (error) {
    // Without a place of its own, a problem would point at the discovering file.
    const here = use.file.locationOf(use.node);
    throwAny(
      problemsIn(error).map(({ problem, remedy, location = here }) => new Problem(problem, remedy, location)),
    );
    throw error;
  }
}

/** What registers only when the file runs, which a lazy file may never do. */
function hiddenRegistration(file: MacroFile, uses: readonly MacroUse[]): t.Node | undefined {
  const inventories = uses.flatMap(
    ({ name, call }) => (name === 'register_plugin' && call?.node.arguments[0]) || [],
  );
  let hidden = uses.find(({ name }) => name === 'discover_plugins')?.node;
  // Most plugins' files need no walk.
  if (hidden || !/\bregister\b/.test(file.text)) return hidden;
  file.program.traverse({
    CallExpression(path) {
      const { callee } = path.node;
      if (!t.isMemberExpression(callee) || !t.isIdentifier(callee.property, { name: 'register' })) return;
      // Much else has a method of that name, so a plugin's file is asked only about its own inventories.
      const isSuspect =
        inventories.length > 0
          ? inventories.some((inventory) => t.isNodesEquivalent(inventory, callee.object))
          : !path.getFunctionParent();
      if (isSuspect) hidden ??= path.node;
    },
  });
  return hidden;
}

/** The modules among `matches` that register plugins. It adds what it reads to `glob`, which found them. */
export function liftModules(
  discovery: MacroUse,
  matches: readonly string[],
  { texts, typesIn }: GlobInput,
): LiftedModule[] {
  const { options, host } = discovery.file;
  return mapAll(matches, (path): LiftedModule[] => {
    const source = { file: path, text: readText(path) ?? '' };
    texts.push(source);
    if (!source.text.includes('dynkit/macro') && !source.text.includes('.register(')) return [];
    const file = new MacroFile(parse(discovery.file, source), options, host);
    try {
      const { uses, problems } = findUses(file);
      throwAny(problems);
      const hidden = hiddenRegistration(file, uses);
      if (hidden) {
        throw new Problem(
          'Lazy discovery sees only register_plugin, so whatever this registers would not be listed.',
          'Use register_plugin, or exclude the file with a ! pattern and import it.',
          file.locationOf(hidden),
        );
      }
      const registrations = uses.filter(({ name }) => name === 'register_plugin');
      if (registrations.length === 0) return [];
      const identity = [file.package.name, file.package.version, file.pathInPackage];
      const { manifestFile } = file.package;
      if (manifestFile && manifestFile !== discovery.file.package.manifestFile)
        texts.push({ file: manifestFile, text: readText(manifestFile) ?? '' });
      const plugins = mapAll(registrations, (use) => liftPlugin(use, registrations));
      return [{ path, realPath: file.path, identity, plugins }];
    } finally {
      if (file.inputs.typesIn) typesIn.push(file.inputs.typesIn);
    }
  }).flat();
}
