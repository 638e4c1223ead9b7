import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';

test.each(['typescript-5.9', 'typescript'])(
  "these tests pass %s, with the packages' own types",
  (compiler) => {
    const tsc = path.join(import.meta.dirname, '../../node_modules', compiler, 'bin/tsc');
    const { status, stdout } = spawnSync(process.execPath, [tsc], {
      cwd: import.meta.dirname,
      encoding: 'utf8',
    });
    expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
  },
);
