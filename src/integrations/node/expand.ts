import { pathToFileURL } from 'node:url';
import { optionsInPackageOf } from '../engine/package-options.js';
import { withInlineMap } from '../engine/source-maps.js';
import { transformAndReport } from '../transform/with-dependencies.js';
import { restartWhenStale } from './watch.js';

export function expandForNode(text: string, file: string): string | undefined {
  const result = transformAndReport(text, file, optionsInPackageOf(file), (dependencies) =>
    restartWhenStale(file, dependencies),
  );
  // Node and esbuild read a map's sources as URLs.
  return result && withInlineMap({ ...result, map: { ...result.map, sources: [pathToFileURL(file).href] } });
}
