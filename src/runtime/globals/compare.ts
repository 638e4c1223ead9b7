import { CompatibilityError } from './errors.js';
import type { Claim } from './format.js';

const RELOAD_REMEDY = ' If a file was hot-reloaded, restart, or call compatibility_check in it too.';

function highlight(line: string): string {
  const { env, stderr } = (globalThis.process as NodeJS.Process | undefined) ?? {};
  return stderr?.isTTY && !env?.NO_COLOR ? `\x1b[31m${line}\x1b[39m` : line;
}

function show(value: unknown): string {
  return typeof value === 'string' ? JSON.stringify(value) : `${(value as number | undefined) ?? '(absent)'}`;
}

/** Throws a table of every key unless both copies declare the same pairs. */
export function compare(owner: Claim, other: Claim): void {
  const entries = [...new Set([...owner.pairs.keys(), ...other.pairs.keys()])].map((key) => ({
    key,
    owner: owner.pairs.get(key),
    other: other.pairs.get(key),
  }));
  const differences = entries.filter((entry) => !Object.is(entry.owner, entry.other));
  if (!differences.length) return;
  const rows = [
    ['key', `owner ${owner.version}`, `other ${other.version}`],
    ...entries.map((entry) => [entry.key, show(entry.owner), show(entry.other)]),
  ];
  const widths = [0, 1].map((column) =>
    rows.reduce((width, row) => Math.max(width, row[column]!.length + 2), 0),
  );
  const differing = new Set<unknown>(differences);
  const lines = rows.map((row, index) => {
    const line = row.map((text, column) => text.padEnd(widths[column]!)).join('');
    return differing.has(entries[index - 1]) ? highlight(`! ${line}`) : `  ${line}`;
  });
  const message =
    `Two copies of ${other.package} are incompatible.\n\n${lines.join('\n')}\n\n` +
    `Find the duplicate with \`npm ls ${other.package}\`, and keep only copies that agree.` +
    (owner.version && owner.version === other.version ? RELOAD_REMEDY : '');
  throw Object.assign(new CompatibilityError('Incompatible', message), { differences });
}

/** Compares one fact that copies must agree on whatever they declare. `version` is the owner's, if known. */
export function compareOne(
  other: Omit<Claim, 'pairs'>,
  key: string,
  ownerValue: unknown,
  otherValue: unknown,
  version = '',
): void {
  compare(
    { ...other, version, pairs: new Map([[key, ownerValue]]) },
    { ...other, pairs: new Map([[key, otherValue]]) },
  );
}
