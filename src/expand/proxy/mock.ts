import type * as t from '@babel/types';
import { keyNode } from '../../emit/members.js';
import type { Prelude } from '../../emit/prelude.js';
import { type Data, expression, record, toNode } from '../../emit/syntax.js';
import { Problem } from '../../model/problem.js';
import { type Group, isSkipped, type MemberHead } from '../../model/service.js';
import {
  type Arguments,
  type CheckedMember,
  type CheckedType,
  hasForeignSymbol,
  readArguments,
  readGroups,
  SmallestReader,
  type SmallestValue,
  withSignatures,
} from '../../read/index.js';
import { canMake } from '../../runtime/proxy/smallest.js';
import type { Macro } from '../use.js';
import { emitTakes } from './takes.js';

interface MockedResult {
  readonly value: SmallestValue | undefined;
  readonly isAsync: boolean;
}

/** A method has `results`, one for each overload. A data property may have a `value`. */
interface MockedMember extends MemberHead {
  readonly results?: readonly MockedResult[];
  readonly overloads?: readonly Arguments[];
  readonly value?: SmallestValue | undefined;
}

interface Mock {
  readonly fn: t.Expression;
  readonly root: Group<MockedMember>;
  readonly isStrict: boolean;
}

function readMock(type: CheckedType, isStrict: boolean): Group<MockedMember> {
  const values = new SmallestReader(canMake);

  function readMethod(member: CheckedMember, owner: CheckedType): MockedMember {
    const { signatures } = withSignatures(member);
    if (isSkipped(member.head)) return { ...member.head, results: [{ value: undefined, isAsync: false }] };
    const results = signatures.map(({ result }) => ({
      value: isStrict ? undefined : values.readResult(owner, result.type),
      isAsync: result.asyncness === 'promise',
    }));
    const [first] = results as [MockedResult];
    return results.every(({ value, isAsync }) => value === first.value && isAsync === first.isAsync)
      ? { ...member.head, results: [first] }
      : { ...member.head, results, overloads: signatures.map(readArguments) };
  }

  const root = readGroups<MockedMember>(type, true, (member, { isGroup, owner }) => {
    const { head } = member;
    if (hasForeignSymbol(head)) return [];
    if (isGroup) return head;
    if (head.form !== 'property') return readMethod(member, owner);
    if (head.optional) return [];
    return { ...head, value: isSkipped(head) ? undefined : values.read(member.type) };
  });
  if (!root.isCallable) return root;
  throw new Problem(
    `${type.subject} can be called, and a mock is an object.`,
    "Make a mock function with jest.fn() or the like, or choose members with Pick<T, 'a' | 'b'>.",
    type.location,
  );
}

/** The runtime's table of `Smallest`, with each value once. */
class ValueTable {
  readonly rows: Data[] = [];
  readonly #indices = new Map<SmallestValue, number>();

  add(value: SmallestValue): number {
    if (!this.#indices.has(value)) {
      const row = [value.kind, ...this.#details(value)];
      this.#indices.set(value, this.rows.push(row) - 1);
    }
    return this.#indices.get(value)!;
  }

  #details(value: SmallestValue): Data[] {
    switch (value.kind) {
      case 'value':
        return [value.value];
      case 'builtIn':
        return [value.name];
      case 'promise':
        return [this.add(value.value)];
      case 'list':
        return [value.elements.map((element) => this.add(element))];
      case 'object':
        return [value.fields.map(([name, field]) => [name, this.add(field)])];
      case 'self':
        return [];
    }
  }
}

function memberSpecs(prelude: Prelude, table: ValueTable, group: Group<MockedMember>): t.Expression[] {
  const inner = new Map(group.groups.map((one) => [one.holder!.name, one]));
  return group.members.map((member) => {
    const { name, results, overloads, value } = member;
    return record({
      key: keyNode(prelude, member),
      members: inner.has(name) ? memberSpecs(prelude, table, inner.get(name)!) : undefined,
      results: results?.map((result) =>
        record(result.value ? { value: table.add(result.value) } : { isAsync: result.isAsync || undefined }),
      ),
      takes: overloads && emitTakes(overloads),
      value: value && table.add(value),
    });
  });
}

/**
 *     mock_of<Counter>(jest.fn)
 *
 * becomes
 *
 *     _mock(jest.fn, { name: 'Counter', values: [['value', 0]], members: [{ key: 'next', results: [{ value: 0 }] }] })
 */
export const mock_of: Macro<Mock> = {
  read(use) {
    const example = 'mock_of<Repository>(jest.fn)';
    const [fn, options] = use.expectCall({ example, typeArguments: [1, 1], arguments: [1, 2] });
    const { strict: isStrict = false } = use.options(options, { strict: 'boolean' });
    return { fn: fn!, root: use.readTypes((call) => readMock(call.typeArguments[0]!, isStrict)), isStrict };
  },

  emit({ fn, root, isStrict }, use) {
    const { prelude } = use;
    const table = new ValueTable();
    const members = memberSpecs(prelude, table, root);
    const spec = record({
      name: root.name ?? 'mock',
      values: toNode(table.rows),
      members,
      isStrict: isStrict || undefined,
    });
    use.replace(expression`${prelude.helper('mock')}(${fn}, ${spec})`);
  },
};
