import type { SourceMap, Transformed } from '../transform/index.js';

type Remapping = (maps: SourceMap[], loadMore: () => null) => Pick<SourceMap, 'names' | 'mappings'>;

const INLINE_MAP = /\/\/# sourceMappingURL=data:application\/json[^,\n]*;base64,([\w+/=]+)\s*$/;

export function withInlineMap({ code, map }: Pick<Transformed, 'code' | 'map'>): string {
  const data = Buffer.from(JSON.stringify(map)).toString('base64');
  return `${code.trimEnd()}\n//# sourceMappingURL=data:application/json;base64,${data}`;
}

/** Parts code from the map at its end, if it has one. */
export function takeInlineMap(text: string): { code: string; map: SourceMap | undefined } {
  const match = INLINE_MAP.exec(text);
  if (!match) return { code: text, map: undefined };
  const map = JSON.parse(Buffer.from(match[1]!, 'base64').toString()) as SourceMap;
  return { code: text.slice(0, match.index), map };
}

/** A compiler's map of an expanded file, made to point at the file as it was written. */
export function throughExpansion(compiled: SourceMap, expansion: SourceMap): SourceMap {
  // Not an import: the package's CommonJS declarations do not parse.
  const remapping = require('@jridgewell/remapping') as Remapping;
  const { names, mappings } = remapping([compiled, expansion], () => null);
  const sourcesContent = compiled.sourcesContent && expansion.sourcesContent;
  return { ...compiled, names, mappings, sourcesContent };
}
