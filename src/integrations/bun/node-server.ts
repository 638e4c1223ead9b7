// The Node process that expands for Bun. It ends when its input does.
import { createInterface } from 'node:readline';
import { optionsInPackageOf } from '../engine/package-options.js';
import { transform } from '../transform/index.js';
import { withInlineMap } from '../engine/source-maps.js';
import { asLine, type Reply, type Request } from './messages.js';

function answer({ text, file, options }: Request): Reply {
  // Where Node is missing, and under `bun --bun`, Bun puts itself on PATH by that name.
  if (process.versions.bun) {
    return {
      error:
        'dynkit/bun needs Node, but `node` is Bun here.\nInstall Node 20.19 or later, and do not pass --bun.',
    };
  }
  try {
    const result = transform(text, file, options ?? optionsInPackageOf(file));
    return { code: result && withInlineMap(result) };
  } catch (error) {
    return { error: (error as Error).message };
  }
}

createInterface({ input: process.stdin }).on('line', (line) => {
  process.stdout.write(asLine(answer(JSON.parse(line) as Request)));
});
