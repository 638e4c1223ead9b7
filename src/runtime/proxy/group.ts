import { isObject } from '../objects.js';
import { noTarget } from './error.js';
import { type Layer, type Layout, layOut, type Placer } from './layout.js';
import { define } from './operation.js';

/** A property that `nested` proxies in turn. Nothing of it is made, and the target is not read, until it is used. */
export function proxyGroup(rows: readonly number[], layers?: readonly Layer[]): Placer {
  return ({ prototype, owner, member, find }) => {
    const key = member.key as string;
    const path = Object.freeze([...owner.path, key]);
    class Group {}
    define(Group, 'name', { value: [owner.className, ...path].join('.') });
    let layout: Layout | undefined;
    const laidOut = (): Layout => (layout ??= layOut(Group.prototype, { ...owner, path }, rows, layers));
    const reads = new WeakMap<object, [held: unknown, proxy: object]>();
    define(prototype, key, {
      get(): unknown {
        const chain = find(this);
        const held: unknown = chain?.target?.[key];
        if (!chain || (chain.target && !isObject(held))) return held;
        let read = reads.get(chain.proxy as object);
        // The second is a group's own proxy, assigned back.
        if (!read || (read[0] !== held && read[1] !== held)) {
          const groupLayout = laidOut();
          reads.set(chain.proxy as object, (read = [held, new Group()]));
          groupLayout.attach(read[1], held, chain.routes ?? { all: [chain.interceptor] });
        }
        return read[1];
      },
      set(value: unknown): void {
        (find(this)?.target ?? noTarget(member))[key] = value;
      },
    });
    return { members: () => laidOut().members() };
  };
}
