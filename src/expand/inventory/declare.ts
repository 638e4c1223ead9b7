import * as t from '@babel/types';
import { emitRequiredMembers } from '../../emit/required-members.js';
import { type Data, pureCall, record } from '../../emit/syntax.js';
import type { Outline } from '../../model/outline.js';
import type { MacroUse } from '../use.js';
import { readMetadata, readPlugin } from './read.js';

const NO_METADATA = { text: '{}', outline: 'any' } as const;

function guardOf(outline: Outline): Data {
  if (outline === 'any') return 0;
  return outline.map((alternative): Data => {
    switch (alternative.kind) {
      case 'typeof':
        return alternative.name;
      case 'literal':
        return record({ is: alternative.value });
      case 'array':
        return record({ each: guardOf(alternative.element) });
      case 'object':
        return record({
          fields: new Map([...alternative.fields].map(([name, field]) => [name, guardOf(field)])),
        });
    }
  });
}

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
  const { unit, prelude } = use;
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
  return `${unit.package.name}:${unit.pathInPackage.replace(/\.[^./]+$/, '')}:${name ?? 'default'}${earlier ? `#${earlier}` : ''}`;
}

/**
 *     const Greeters = dyn_inventory<Greeter, { name: string }>({ key: 'name' })
 *
 * becomes
 *
 *     const Greeters = _inventory({ id: 'app:src/greeter:Greeters', key: 'name', metaGuard: […], required: {…} })
 */
export function dyn_inventory(use: MacroUse): void {
  const example = "dyn_inventory<Greeter, { name: string }>({ key: 'name' })";
  const [options] = use.expectCall({ example, typeArguments: [1, 3], arguments: [0, 1] });
  const { key } = use.options(options, { key: 'string' });
  const { plugin, metadata } = use.readTypes(({ typeArguments: [type, meta] }) => {
    if (!meta && key !== undefined)
      use.fail(
        `The key \`${key}\` names a metadata field, but there is no metadata type.`,
        `Write it like this: ${example}`,
      );
    return { plugin: readPlugin(type!), metadata: meta ? readMetadata(meta, key) : NO_METADATA };
  });
  const name = variableName(use);
  const spec = record({
    id: registryId(use, name),
    name: name ?? `${plugin.name ?? 'Plugin'} inventory`,
    key,
    metaText: metadata.text,
    metaGuard: guardOf(metadata.outline),
    isThenable: plugin.members.some((member) => member.name === 'then') || undefined,
    isCallable: plugin.isCallable || undefined,
    required: emitRequiredMembers(use, plugin.members),
  });
  use.replace(pureCall(use.prelude.helper('inventoryV1'), spec));
}
