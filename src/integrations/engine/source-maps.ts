import { fromObject, fromSource } from 'convert-source-map';
import type { SourceMap, Transformed } from '../transform/index.js';

type Remapping = (maps: SourceMap[], loadMore: () => null) => Pick<SourceMap, 'names' | 'mappings'>;

export function withInlineMap({ code, map }: Pick<Transformed, 'code' | 'map'>): string {
  return `${code.trimEnd()}\n${fromObject(map).toComment()}`;
}

/** Parts code from the map on its last line, if it has one. Such a line further up is part of a string. */
export function takeInlineMap(text: string): { code: string; map: SourceMap | undefined } {
  const lastLine = text.trimEnd().lastIndexOf('\n') + 1;
  const map = fromSource(text.slice(lastLine))?.toObject() as SourceMap | undefined;
  return { code: map ? text.slice(0, lastLine) : text, map };
}

/** A compiler's map of an expanded file, made to point at the file as it was written. */
export function throughExpansion(compiled: SourceMap, expansion: SourceMap): SourceMap {
  // Not an import: the package's CommonJS declarations do not parse.
  const remapping = require('@jridgewell/remapping') as Remapping;
  const { names, mappings } = remapping([compiled, expansion], () => null);
  const sourcesContent = compiled.sourcesContent && expansion.sourcesContent;
  return { ...compiled, names, mappings, sourcesContent };
}
