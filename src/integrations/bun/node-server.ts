// The Node process that expands for Bun. It ends when its input does.
import { rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { hashOfText } from '../../files/content.js';
import { withoutBom, withSlashes } from '../../files/paths.js';
import type { Dependencies } from '../../inputs/dependencies.js';
import { optionsInPackageOf } from '../engine/package-options.js';
import { withInlineMap } from '../engine/source-maps.js';
import { poll } from '../freshness/poll.js';
import { Served } from '../freshness/served.js';
import { transformAndReport } from '../transform/with-dependencies.js';
import { asLine, type Reply, type Request } from './messages.js';

let served: Served | undefined;

function signalWhenStale(signal: string): Served {
  const expansions = new Served();
  poll(() => {
    if (expansions.takeStale().length > 0) writeFileSync(signal, `// ${Date.now()}\n`);
  });
  process.on('exit', () => rmSync(path.dirname(signal), { recursive: true, force: true }));
  return expansions;
}

function watch({ text, file, signal }: Request, dependencies: Dependencies): void {
  if (!signal) return;
  const files = { ...dependencies.files, [withSlashes(file)]: hashOfText(withoutBom(text)) };
  (served ??= signalWhenStale(signal)).add(file, { ...dependencies, files });
}

function answer(request: Request): Reply {
  const { text, file, options } = request;
  // Where Node is missing, and under `bun --bun`, Bun puts itself on PATH by that name.
  if (process.versions.bun) {
    return {
      error:
        'dynkit/bun needs Node, but `node` is Bun here.\nInstall Node 20.19 or later, and do not pass --bun.',
    };
  }
  try {
    const result = transformAndReport(text, file, options ?? optionsInPackageOf(file), (dependencies) =>
      watch(request, dependencies),
    );
    return { code: result && withInlineMap(result) };
  } catch (error) {
    return { error: (error as Error).message };
  }
}

createInterface({ input: process.stdin }).on('line', (line) => {
  process.stdout.write(asLine(answer(JSON.parse(line) as Request)));
});
