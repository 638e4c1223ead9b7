import type * as t from '@babel/types';
import { codecFunctions } from '../../emit/codec/entry.js';
import { CodecScope } from '../../emit/codec/scope.js';
import type { Prelude } from '../../emit/prelude.js';
import { type Data, pureCall, record } from '../../emit/syntax.js';
import { TypeTable } from '../../emit/type-table.js';
import { allGroups, type Group, isSkipped } from '../../model/service.js';
import { type ClientMember, connectable, type DeclaredErrors } from '../call/remote.js';
import { directMethod, forwarder } from './calls.js';
import type { InlineInterceptor } from './inline.js';
import { keyOf } from './pool.js';
import type { Operation } from './read.js';
import { type Code, TableWriter, type Tags } from './table.js';
import { wovenMethod } from './weave.js';

/** The expressions are as the user wrote them. */
export interface ProxyModel {
  readonly service: Group<Operation>;
  /** The interceptor class to extend. */
  readonly base?: t.Expression | undefined;
  readonly instanceOf?: t.Expression | undefined;
  readonly inline?: InlineInterceptor | undefined;
  readonly errors?: DeclaredErrors | undefined;
  readonly hasCodecs?: boolean;
  /** The option `with`. */
  readonly customCodecs?: t.Expression | undefined;
}

class ClassWriter {
  constructor(
    private readonly prelude: Prelude,
    private readonly model: ProxyModel,
    private readonly table: TableWriter,
  ) {}

  /** The rows of a group's members. They also have `outerTags`: those of the properties and types that lead to it. */
  members(group: Group<Operation>, outerTags: Tags = new Map()): number[] {
    const inner = new Map(group.groups.map((one) => [one.holder!.name, one]));
    return group.members.flatMap((operation) => {
      const { kind, name, typeTags, attributes, selfResult } = operation;
      if (kind === 'foreign') return [];
      const tags = new Map([...outerTags, ...typeTags, ...attributes.tags]);
      return this.table.add({
        ...operation,
        key: this.table.keyRow(operation),
        kind: kind === 'group' ? 'get' : kind === 'call' ? 'method' : kind,
        tags,
        resolvesToSelf: selfResult === 'resolved',
        code: kind === 'group' ? this.#group(inner.get(name)!, tags) : this.#code(operation),
      });
    });
  }

  /** The runtime's `Layer`s, if the group needs any. A subclass of its interceptor has no target for them to show. */
  layers({ members, hiddenNames }: Group<Operation>, instanceOf?: t.Expression): t.Expression[] | undefined {
    if (this.model.base) return undefined;
    const { prelude } = this;
    const data = members.filter(({ kind }) => kind === 'get' || kind === 'group');
    const hidden = hiddenNames.length > 0 ? hiddenNames : undefined;
    const hasHiddenSymbols = members.some(({ kind }) => kind === 'foreign') || undefined;
    const layers: t.Expression[] = [];
    if (data.length > 0)
      layers.push(prelude.helper(data.some(({ optional }) => optional) ? 'optionalData' : 'ownData'));
    if (hidden || hasHiddenSymbols || instanceOf)
      layers.push(pureCall(prelude.helper('backing'), record({ hidden, hasHiddenSymbols, instanceOf })));
    return layers.length > 0 ? layers : undefined;
  }

  #group(group: Group<Operation>, outerTags: Tags): Code {
    const rows = this.members(group, outerTags);
    const layers = this.layers(group);
    const place = pureCall(this.prelude.helper('proxyGroup'), rows, ...(layers ? [layers] : []));
    return { key: place, write: () => ({ place }) };
  }

  #code(operation: Operation): Code | undefined {
    const { prelude } = this;
    const { base, inline } = this.model;
    const { key, kind, form, optional, overloads, selfResult, signatures } = operation;
    if (kind === 'call' || form === 'function') {
      const placer = kind === 'call' ? 'ownCall' : 'functionProperty';
      return { key: placer, write: () => ({ place: prelude.helper(placer) }) };
    }
    // A subclass of its interceptor has every optional method.
    const isOptional = form === 'method' && optional && !base;
    const place = (): Data => (isOptional ? prelude.helper('optionalMethod') : undefined);
    if (overloads) return isOptional ? { key: 'optional', write: () => ({ place: place() }) } : undefined;
    // These are faster ways for a method than the code that all members share.
    const hasShortCut = form === 'method' && !base && !isSkipped(operation);
    return {
      key: inline
        ? operation
        : keyOf([key, kind, isOptional, hasShortCut && selfResult, signatures[0]?.parameters.length]),
      write: () => ({
        place: place(),
        forward: forwarder(prelude, operation),
        woven: hasShortCut && inline?.weavable ? wovenMethod(prelude, inline.weavable, operation) : undefined,
        direct: hasShortCut && !inline ? directMethod(prelude, operation) : undefined,
      }),
    };
  }
}

function clientMembers(root: Group<Operation>): ClientMember[] {
  return allGroups(root).flatMap(({ path, members }) =>
    members
      .filter((member) => member.kind !== 'group' && member.key.kind === 'string' && !isSkipped(member))
      .map(({ name, kind, wires }): ClientMember => [
        [...path, name].join('.'),
        kind === 'method' ? wires : undefined,
      ]),
  );
}

export function emitProxy(prelude: Prelude, model: ProxyModel): t.Expression {
  const { service: root, base, instanceOf, inline, hasCodecs } = model;
  const types = new TypeTable();
  const scope = hasCodecs ? CodecScope.of(prelude) : undefined;
  const table = new TableWriter(prelude, ({ summary, shape, isResult }) =>
    types.add(
      summary,
      scope && shape && record(codecFunctions(scope, shape, isResult)),
      scope && shape && `${shape.identity} ${isResult}`,
    ),
  );
  const writer = new ClassWriter(prelude, model, table);
  const rows = writer.members(root);
  const typeTable = types.emit(prelude);
  // Such a class holds no code of the user's, so all of it can stand where its codecs do.
  const isClient = scope && !base && !instanceOf && !inline;
  const described = [
    `${root.name ?? ''}Proxy`,
    table.emit(scope && !isClient ? scope.finish(typeTable, model.customCodecs) : typeTable),
    rows,
  ];
  if (base) return pureCall(prelude.helper('proxySubclass'), ...described, base);
  const { tags } = root.attributes;
  const spec = record({
    tags: tags.size > 0 ? tags : undefined,
    layers: writer.layers(root, instanceOf),
    inline: inline?.node,
  });
  const Class = pureCall(prelude.helper('proxyClass'), ...described, spec);
  if (!isClient) return Class;
  return scope.finish(connectable(scope, Class, clientMembers(root), model.errors), model.customCodecs);
}
