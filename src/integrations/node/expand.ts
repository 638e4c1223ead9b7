import { pathToFileURL } from 'node:url';
import { optionsInPackageOf } from '../package-options.js';
import { withInlineMap } from '../source-maps.js';
import { transformAndReport } from '../transform-and-report.js';
import { restartWhenStale } from './watch.js';

export function expandForNode(text: string, file: string): string | undefined {
  const result = transformAndReport(text, file, optionsInPackageOf(file), (dependencies) =>
    restartWhenStale(file, dependencies),
  );
  // Node and esbuild read a map's sources as URLs.
  return result && withInlineMap({ ...result, map: { ...result.map, sources: [pathToFileURL(file).href] } });
}
