// A proxy as JSON. Its target's `toJSON` may hide or mask a field, but knows nothing of what the type or an interceptor hides.
import { CHAIN, type Chain } from './chain.js';
import type { ProxyMember } from './layout.js';

const isSameJson = (a: unknown, b: unknown): boolean =>
  Object.is(a, b) || JSON.stringify(a) === JSON.stringify(b);

/**
 * Where the target's `toJSON` keeps the names of fields, what both hide stays hidden. Any other form is given only if no
 * interceptor has changed a field. `showsUndeclared` lets through the fields that the type leaves out.
 */
export function jsonMethod(
  members: readonly ProxyMember[],
  showsUndeclared: boolean,
): (key: string) => unknown {
  const declared = new Set(members.filter(({ kind }) => kind === 'get').map(({ key }) => key));
  return function toJSON(this: any, key: string): unknown {
    const { target = {} } = (this[CHAIN] ?? {}) as Partial<Chain>;
    const json = typeof target.toJSON === 'function' ? target.toJSON(key) : { ...target };
    const isRecord = typeof json === 'object' && json && !Array.isArray(json);
    const names: string[] = isRecord ? Object.keys(json) : [];
    const shown = { ...this };
    for (const name of names) if (declared.has(name) && !(name in shown)) shown[name] = this[name];
    const changed = Object.keys(shown).filter((name) => !isSameJson(shown[name], target[name]));
    if (!isRecord) return changed.length === 0 ? json : shown;
    const isShown = (name: string): boolean =>
      name in shown || (name in target ? showsUndeclared : changed.length === 0);
    return Object.fromEntries(
      names.filter(isShown).map((name) => [name, (changed.includes(name) ? shown : json)[name]]),
    );
  };
}
