import fs from 'node:fs';
import Module from 'node:module';
import { expandedSource } from './expanded-source.js';

type Loadable = { load(this: Loadable, file: string): void };

/** Makes the next read of `file` as text give `text`. The result undoes that, if no such read came. */
function answerNextRead(file: string, text: string): () => void {
  const { readFileSync } = fs;
  const answering = ((target, options) => {
    if (target !== file || options !== 'utf8') return readFileSync(target, options);
    restore();
    return text;
  }) as typeof readFileSync;
  const restore = (): void => {
    if (fs.readFileSync === answering) fs.readFileSync = readFileSync;
  };
  fs.readFileSync = answering;
  return restore;
}

/**
 * Node's CommonJS loader and tsx's each read the file from disk, and offer no step between that and compiling it.
 * So the read itself is answered, which works whichever of them was set up last.
 */
export function hookCommonJs(): void {
  const prototype = Module.prototype as unknown as Loadable;
  // oxlint-disable-next-line typescript/unbound-method -- It is called with its `this` below.
  const { load } = prototype;
  prototype.load = function (file) {
    const text = expandedSource(file);
    const restore = text === undefined ? undefined : answerNextRead(file, text);
    try {
      load.call(this, file);
    } finally {
      restore?.();
    }
  };
}
