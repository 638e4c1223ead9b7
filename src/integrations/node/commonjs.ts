import fs from 'node:fs';
import Module from 'node:module';
import { expandedSource } from './expanded-source.js';

interface Loadable {
  load(this: Loadable, file: string): void;
  _compile?(this: Loadable, content: string, ...rest: unknown[]): unknown;
}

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

/** A module that was imported, or that is the entry, comes with the text that Node has read already. */
function compileInstead(module: Loadable, original: string, text: string): void {
  module._compile = (content, ...rest) => {
    delete module._compile;
    return module._compile!(content === original ? text : content, ...rest);
  };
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
    if (text === undefined) return load.call(this, file);
    compileInstead(this, fs.readFileSync(file, 'utf8'), text);
    const restore = answerNextRead(file, text);
    try {
      load.call(this, file);
    } finally {
      restore();
    }
  };
}
