import type * as t from '@babel/types';
import { codecFunctions } from '../../emit/codec/entry.js';
import { CodecScope } from '../../emit/codec/scope.js';
import { keyNode } from '../../emit/members.js';
import type { Prelude } from '../../emit/prelude.js';
import { type Data, expression, pureCall, record, toNode } from '../../emit/syntax.js';
import { TypeTable } from '../../emit/type-table.js';
import { type Group, isSkipped } from '../../model/service.js';
import { directMethod, forwarder } from './calls.js';
import { describeMember, namedParameters, type RowOf, tagsOf } from './describe.js';
import type { InlineInterceptor } from './inline.js';
import type { Operation, ProxyGroups } from './read.js';
import { wovenMethod } from './weave.js';

/** The expressions are as the user wrote them. */
export interface ProxyModel {
  readonly service: ProxyGroups;
  /** The interceptor class to extend. */
  readonly base?: t.Expression | undefined;
  readonly instanceOf?: t.Expression | undefined;
  readonly inline?: InlineInterceptor | undefined;
  readonly hasCodecs?: boolean;
  /** The option `with`. */
  readonly customCodecs?: t.Expression | undefined;
}

class SpecWriter {
  constructor(
    private readonly prelude: Prelude,
    private readonly model: ProxyModel,
    private readonly rowOf: RowOf,
  ) {}

  members(group: Group<Operation>): t.Expression[] {
    const inner = new Map(group.groups.map((one) => [one.holder!.name, one]));
    return group.members.map((operation) =>
      operation.kind === 'group' ? this.#group(inner.get(operation.name)!) : this.#member(operation),
    );
  }

  backing({ path }: Group, instanceOf?: t.Expression): t.Expression | undefined {
    const { names = [], hasSymbols = false } = this.model.service.unseen.get(path.join('.')) ?? {};
    // A subclass of its interceptor has no target for them to go to.
    if (this.model.base || (names.length === 0 && !hasSymbols && !instanceOf)) return undefined;
    const hidden = names.length > 0 ? names : undefined;
    return pureCall(
      this.prelude.helper('backing'),
      record({ hidden, hasHiddenSymbols: hasSymbols || undefined, instanceOf }),
    );
  }

  #group(group: Group<Operation>): t.Expression {
    const specs = expression`() => ${toNode(this.members(group))}`;
    const backing = this.backing(group);
    return record({
      key: group.holder!.name,
      group: pureCall(this.prelude.helper('proxyGroup'), specs, ...(backing ? [backing] : [])),
    });
  }

  #member(operation: Operation): t.Expression {
    const { prelude } = this;
    const { kind, form, optional, signatures, length } = operation;
    const argCount = Math.max(0, ...signatures.map((signature) => namedParameters(signature).length));
    return record({
      key: keyNode(prelude, operation),
      kind: kind === 'method' ? undefined : kind,
      isProperty: form === 'function' || undefined,
      isOptional: (form === 'method' && optional) || undefined,
      length: length === argCount ? undefined : length,
      ...describeMember(prelude, this.rowOf, operation),
      forward: form === 'function' ? undefined : forwarder(prelude, operation),
      ...this.#shortCut(operation),
    });
  }

  /** A faster way for a method than the code that all members share. */
  #shortCut(operation: Operation): Record<string, Data> {
    const { base, inline } = this.model;
    if (base || operation.form !== 'method' || isSkipped(operation)) return {};
    return inline
      ? { woven: wovenMethod(this.prelude, inline, operation) }
      : { direct: directMethod(this.prelude, operation) };
  }
}

export function emitProxy(prelude: Prelude, model: ProxyModel): t.Expression {
  const { root } = model.service;
  const { base, instanceOf, inline, hasCodecs } = model;
  const types = new TypeTable();
  const scope = hasCodecs ? CodecScope.of(prelude) : undefined;
  const writer = new SpecWriter(prelude, model, ({ summary, shape }) =>
    types.add(summary, scope && shape && record(codecFunctions(scope, shape)), shape?.identity),
  );
  const members = writer.members(root);
  const table = types.emit(prelude);
  const extras = {
    tags: tagsOf(root.attributes),
    backing: writer.backing(root, instanceOf),
    inline: inline?.node,
  };
  const hasExtras = Object.values(extras).some((value) => value !== undefined);
  return pureCall(
    prelude.helper('proxyClass'),
    `${root.name ?? ''}Proxy`,
    scope?.finish(table, model.customCodecs) ?? table,
    members,
    ...(base ? [base] : hasExtras ? [undefined, record(extras)] : []),
  );
}
