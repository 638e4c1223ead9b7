import * as t from '@babel/types';
import type { CheckedType } from '../../checker/checked.js';
import { readInterface } from '../../checker/members.js';
import { readOutline } from '../../checker/outline.js';
import { summarize } from '../../checker/summary.js';
import type { Outline, OutlineAlternative } from '../../model/outline.js';
import { Problem } from '../../model/problem.js';
import { type Data, pureCall, record } from '../core/literals.js';
import { emitRequiredMembers } from '../core/required-members.js';
import type { MacroUse } from '../core/use.js';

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

function isKeyValue(alternative: OutlineAlternative): boolean {
  const name =
    alternative.kind === 'literal'
      ? typeof alternative.value
      : alternative.kind === 'typeof' && alternative.name;
  return name === 'string' || name === 'number';
}

function readMetadata(meta: CheckedType, key: string | undefined): { text: string; outline: Outline } {
  const outline = readOutline(meta);
  const fail = (problem: string, remedy: string): never => {
    throw new Problem(problem, remedy, meta.location);
  };
  for (const variant of outline === 'any' ? [] : outline) {
    const fields =
      variant.kind === 'object'
        ? variant.fields
        : fail(
            `The metadata type ${meta.subject} is not an object type.`,
            'Use one such as { name: string }.',
          );
    if (fields.has('handle'))
      fail('The metadata field `handle` is reserved for the plugin itself.', 'Rename the field.');
    if (key === undefined) continue;
    const field =
      fields.get(key) ??
      fail(
        `The key \`${key}\` is not a field of ${meta.subject}.`,
        'Add it to the metadata type, or name another field.',
      );
    if (field === 'any' || !field.every(isKeyValue)) {
      fail(
        `The key \`${key}\` is not always a string or a number.`,
        'Make the field a required string or number, or name another field.',
      );
    }
  }
  return { text: summarize(meta).text, outline };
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
  const { unit, host } = use;
  const runsRepeatedly = use.reference.findParent(
    (path) =>
      path.isFunction() ||
      path.isLoop() ||
      path.isClassProperty({ static: false }) ||
      path.isClassPrivateProperty({ static: false }),
  );
  if (runsRepeatedly || !host.path.isProgram()) return undefined;
  const counts = host.shared(registryId, () => new Map<string | undefined, number>());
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
    const { name, members } = readInterface(type!);
    const required = members.map(({ type: _type, signatures: _signatures, ...member }) => member);
    return { plugin: { name, members: required }, metadata: meta ? readMetadata(meta, key) : NO_METADATA };
  });
  const name = variableName(use);
  const spec = record({
    id: registryId(use, name),
    name: name ?? `${plugin.name ?? 'Plugin'} inventory`,
    key,
    metaText: metadata.text,
    metaGuard: guardOf(metadata.outline),
    isThenable: plugin.members.some((member) => member.name === 'then') || undefined,
    required: emitRequiredMembers(use, plugin.members),
  });
  use.replace(pureCall(use.host.helper('inventoryV1'), spec));
}
