import path from 'node:path';
import type * as t from '@babel/types';
import { access, expression, record, statement, toNode } from '../../emit/syntax.js';
import { sourceFilesAt, withSlashes } from '../../files/paths.js';
import type { MacroUse } from '../use.js';
import type { LiftedModule } from './lift.js';

/** The specifier by which the discovering file imports what the plugin's file calls `specifier`. */
function rebased({ file }: MacroUse, plugin: string, specifier: string): string {
  if (!/^\.\.?(\/|$)/.test(specifier)) return specifier;
  const isFolder = /(^|\/)\.{0,2}$/.test(specifier);
  const target = path.resolve(path.dirname(plugin), specifier);
  // The plugin's file may leave out an extension or `/index`, which Node does not allow the discovering file to do.
  const [source] = sourceFilesAt(
    isFolder ? [path.join(target, 'index')] : [target, path.join(target, 'index')],
  );
  if (source) return file.specifierOf(source);
  const relative = withSlashes(path.relative(path.dirname(file.path), target)) || '.';
  return `${/^\.\.?(\/|$)/.test(relative) ? '' : './'}${relative}${isFolder ? '/' : ''}`;
}

/**
 *     discover_plugins('./plugins/*.ts', { lazy: true });
 *
 * becomes
 *
 *     import * as _inventories from './greeter.js';
 *     _lazyModule('app', '1.0.0', 'src/plugins/hello.ts', () => import('./plugins/hello.js'), [
 *       [7, _inventories.Greeters, { name: 'hello' }, { after: ['hi'] }],
 *     ]);
 */
export function emitLazyModules(use: MacroUse, modules: readonly LiftedModule[]): void {
  const { file, prelude } = use;
  const namespaces = new Map<string, t.Identifier>();
  const namespaceOf = (specifier: string): t.Expression => {
    if (!namespaces.has(specifier)) namespaces.set(specifier, prelude.uniqueName('inventories'));
    return namespaces.get(specifier)!;
  };
  const calls = modules.map(({ path: pluginFile, realPath, identity, plugins }) => {
    const rows = plugins.map(({ line, inventory: { specifier, names }, meta, options }) => {
      const { config, ...placement } = options;
      const inventory = names.reduce<t.Expression>(access, namespaceOf(rebased(use, realPath, specifier)));
      return [line, inventory, meta, record({ ...placement, hasConfig: config && true })];
    });
    const load = file.isCommonJs
      ? expression`() => require(${file.specifierOf(pluginFile)})`
      : expression`() => import(${file.specifierOf(pluginFile, 'call')})`;
    return statement`${prelude.helper('lazyModule')}(${[...identity, load, toNode(rows)]});`;
  });
  const output = [
    ...[...namespaces].map(([specifier, local]) => prelude.namespaceImport(specifier, local)),
    ...calls,
  ];
  use.output.push(...output);
  use.call!.parentPath.replaceWithMultiple(output);
}
