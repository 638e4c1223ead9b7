// Which of the runtime's ES modules may share a file. A bundler drops an unused file whole, but in a file that it uses
// it keeps every statement that might have an effect. So a module with such a statement stays alone.
const path = require('node:path');
const { transformSync } = require('esbuild');

/** Whether anything is left of a module when none of its exports is used. */
function hasEffects(code) {
  // The imports stay, or their names would pass for globals, which may throw when they are read.
  const unexported = code.replace(/^export [{*][^;]*;|^export /gm, '');
  // Rspack does not know that it is harmless to read this.
  const doubted = unexported.replaceAll('Symbol.dispose', 'unknown.dispose');
  const { code: left } = transformSync(doubted, { treeShaking: true, format: 'esm' });
  return left.replace(/^import [^;]*;\n/gm, '') !== '';
}

/** Rollup's `manualChunks`. The other modules are joined in layers between those, so that no import goes in a circle. */
function esmChunks() {
  const layers = new Map();
  return (file, { getModuleInfo }) => {
    const standsAlone = (id) => hasEffects(getModuleInfo(id).code);
    const layerOf = (id) => {
      if (!layers.has(id)) {
        layers.set(id, 0);
        const below = Math.max(0, ...getModuleInfo(id).importedIds.map(layerOf));
        layers.set(id, below + Number(standsAlone(id)));
      }
      return layers.get(id);
    };
    if (getModuleInfo(file).isEntry) return undefined;
    if (!standsAlone(file)) return `layer-${layerOf(file)}`;
    return `${path.basename(path.dirname(file))}-${path.basename(file, '.ts')}`;
  };
}

module.exports = { esmChunks };
