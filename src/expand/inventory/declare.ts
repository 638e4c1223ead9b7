import * as t from '@babel/types';
import { checkFunction } from '../../emit/codec/entry.js';
import { CodecScope } from '../../emit/codec/scope.js';
import { emitRequiredMembers, keyNode } from '../../emit/members.js';
import { pureCall, record } from '../../emit/syntax.js';
import { both } from '../../model/problem.js';
import { tupleLength } from '../../read/index.js';
import type { Macro, MacroUse } from '../use.js';
import { emitHooks, type HooksModel, readHooks } from './hooks.js';
import { type MetadataType, type PluginType, readMetadata, readPlugin } from './read.js';

interface InventoryModel {
  readonly id: string | undefined;
  readonly name: string;
  readonly key: string | undefined;
  readonly plugin: PluginType;
  readonly metadata: MetadataType;
  readonly argumentCount: number | undefined;
  readonly hooks: HooksModel | undefined;
}

const NO_METADATA: MetadataType = { text: '{}', shape: undefined };

/** The name of the variable or field that receives the inventory. */
function variableName(use: MacroUse): string | undefined {
  const names: string[] = [];
  for (
    let path = use.call!.parentPath as typeof use.reference | null;
    path && !path.isProgram();
    path = path.parentPath
  ) {
    const { id, key, left } = path.node as { id?: t.Node; key?: t.Node; left?: t.Node };
    const named = id ?? key ?? (t.isMemberExpression(left) ? left.property : left);
    if (t.isIdentifier(named)) names.unshift(named.name);
    if (path.isFunction()) break;
  }
  return names.join('.') || undefined;
}

/** How many inventories of each name the file has declared so far, outside functions. */
export function declaredSoFar({ prelude }: MacroUse): Map<string | undefined, number> {
  return prelude.shared(declaredSoFar, () => new Map<string | undefined, number>());
}

/** Copies of a package know a registry by its file and name. One made in a function is new at each call. */
function registryId(use: MacroUse, name: string | undefined): string | undefined {
  const { file, prelude } = use;
  const runsRepeatedly = use.reference.findParent(
    (path) =>
      path.isFunction() ||
      path.isLoop() ||
      path.isClassProperty({ static: false }) ||
      path.isClassPrivateProperty({ static: false }),
  );
  if (runsRepeatedly || !prelude.path.isProgram()) return undefined;
  const counts = declaredSoFar(use);
  const earlier = counts.get(name) ?? 0;
  counts.set(name, earlier + 1);
  return `${file.package.name}:${file.pathInPackage.replace(/\.[^./]+$/, '')}:${name ?? 'default'}${earlier ? `#${earlier}` : ''}`;
}

/**
 *     const Greeters = dyn_inventory<Greeter, { name: string }>({ key: 'name' })
 *
 * becomes
 *
 *     const Greeters = _inventory({ id: 'app:src/greeter:Greeters', key: 'name', checkMeta: _checkObject, required: {…} })
 */
export const dyn_inventory: Macro<InventoryModel> = {
  read(use) {
    const example = "dyn_inventory<Greeter, { name: string }>({ key: 'name' })";
    const [options] = use.expectCall({ example, typeArguments: [1, 4], arguments: [0, 1] });
    const { key, hooks } = use.options(options, { key: 'string', hooks: 'boolean' });
    if (hooks && key === undefined)
      use.fail(
        'A host knows its plugins by key, but there is no option `key`.',
        "Write it like this: dyn_inventory<Hooks, { name: string }>({ key: 'name', hooks: true })",
      );
    const types = use.readTypes(({ typeArguments: [type, meta, args] }) => {
      if (!meta && key !== undefined)
        use.fail(
          `The key \`${key}\` names a metadata field, but there is no metadata type.`,
          `Write it like this: ${example}`,
        );
      const [plugin, metadata] = both(
        () => readPlugin(type!),
        () => (meta ? readMetadata(meta, key) : NO_METADATA),
      );
      const argumentCount = args ? tupleLength(args) : 0;
      return { plugin, metadata, argumentCount, hooks: hooks ? readHooks(type!) : undefined };
    });
    const name = variableName(use);
    return {
      id: registryId(use, name),
      name: name ?? `${types.plugin.name ?? 'Plugin'} inventory`,
      key,
      ...types,
    };
  },

  emit({ id, name, key, plugin, metadata: { text, shape }, argumentCount, hooks }, use) {
    const { prelude } = use;
    const optional = plugin.optionalMethods.map((member) => keyNode(prelude, member));
    const required = [...plugin.required.methods, ...plugin.required.properties].map((member) => member.name);
    const scope = shape && CodecScope.of(prelude);
    const spec = record({
      id,
      name,
      key,
      metaText: text,
      checkMeta: scope?.finish(checkFunction(scope, shape!, 'inspect')),
      isThenable: plugin.isThenable || undefined,
      isCallable: plugin.isCallable || undefined,
      required: emitRequiredMembers(prelude, plugin.required),
      optionalFault: optional[0] && pureCall(prelude.helper('optionalMethods'), optional, required),
      argumentCount,
      ...(hooks && emitHooks(prelude, hooks)),
    });
    use.replace(pureCall(prelude.helper(hooks ? 'hostInventory' : 'plainInventory'), spec));
  },
};
