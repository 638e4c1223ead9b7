// Patterns of package names. The build matches them with picomatch, which a program does not have.
import { invalidArgument } from '../runtime/errors.js';

const WILDCARDS: Readonly<Record<string, string>> = { '**': '.*', '*': '[^/]*', '?': '[^/]' };

function sourceOf(pattern: string): string {
  return pattern.replace(/\*\*|\{[^{}]*\}|\[!?[\w-]+\]|[^\w@/-]/g, (token) => {
    if (Object.hasOwn(WILDCARDS, token)) return WILDCARDS[token]!;
    if (token === '.' || token === '~') return `[${token}]`;
    if (token.length === 1) throw new SyntaxError(token);
    if (token.startsWith('[')) return token.replace('!', '^/');
    return `(?:${token.slice(1, -1).split(',').map(sourceOf).join('|')})`;
  });
}

function compile(pattern: string): RegExp {
  try {
    return new RegExp(`^${sourceOf(pattern.replace(/^!/, ''))}$`);
  } catch {
    invalidArgument(
      `loadPlugins: '${pattern}' is no pattern of package names. Use *, **, ?, [a-z] and {a,b}, and ! in front to exclude.`,
    );
  }
}

export function nameMatcher(patterns: readonly string[]): (name: string) => boolean {
  const wanted = patterns.filter((pattern) => !pattern.startsWith('!')).map(compile);
  const excluded = patterns.filter((pattern) => pattern.startsWith('!')).map(compile);
  return (name) => wanted.some((one) => one.test(name)) && !excluded.some((one) => one.test(name));
}
