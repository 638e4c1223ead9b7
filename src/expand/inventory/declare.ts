import * as t from '@babel/types';
import { Checker } from '../../emit/codec/check.js';
import { CodecScope } from '../../emit/codec/scope.js';
import { emitRequiredMembers } from '../../emit/members.js';
import { pureCall, record } from '../../emit/syntax.js';
import { both } from '../../model/problem.js';
import type { Macro, MacroUse } from '../use.js';
import { type MetadataType, type PluginType, readMetadata, readPlugin } from './read.js';

interface InventoryModel {
  readonly id: string | undefined;
  readonly name: string;
  readonly key: string | undefined;
  readonly plugin: PluginType;
  readonly metadata: MetadataType;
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
  const counts = prelude.shared(registryId, () => new Map<string | undefined, number>());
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
    const [options] = use.expectCall({ example, typeArguments: [1, 3], arguments: [0, 1] });
    const { key } = use.options(options, { key: 'string' });
    const [plugin, metadata] = use.readTypes(({ typeArguments: [type, meta] }) => {
      if (!meta && key !== undefined)
        use.fail(
          `The key \`${key}\` names a metadata field, but there is no metadata type.`,
          `Write it like this: ${example}`,
        );
      return both(
        () => readPlugin(type!),
        () => (meta ? readMetadata(meta, key) : NO_METADATA),
      );
    });
    const name = variableName(use);
    return {
      id: registryId(use, name),
      name: name ?? `${plugin.name ?? 'Plugin'} inventory`,
      key,
      plugin,
      metadata,
    };
  },

  emit({ id, name, key, plugin, metadata: { text, shape } }, use) {
    const { prelude } = use;
    const scope = shape && CodecScope.of(prelude);
    const spec = record({
      id,
      name,
      key,
      metaText: text,
      checkMeta: scope?.finish(new Checker(scope).functionFor(shape!)),
      isThenable: plugin.isThenable || undefined,
      isCallable: plugin.isCallable || undefined,
      required: emitRequiredMembers(prelude, plugin.required),
    });
    use.replace(pureCall(prelude.helper('inventoryV2'), spec));
  },
};
