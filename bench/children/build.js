// Compiles FOLDER/src with Babel, and with dynkit's plugin if the second argument is `dynkit`. A third adds preset-env.
// The time runs from the start of the process. The memory adds the peaks of this process and of all that it started.
const { ChildProcess } = require('node:child_process');
const { readdirSync } = require('node:fs');
const path = require('node:path');
const babel = require('@babel/core');
const { babelOptions } = require('../harness/babel.js');
const { digest } = require('../harness/digest.js');
const { peakMemory } = require('../harness/peak-memory.js');

const children = [];
ChildProcess.prototype.spawn = new Proxy(Reflect.get(ChildProcess.prototype, 'spawn'), {
  apply(spawn, child, args) {
    children.push(child);
    return Reflect.apply(spawn, child, args);
  },
});

const [folder, plugin, env] = process.argv.slice(2);
const options = babelOptions(plugin === 'dynkit', env !== undefined);
const sources = path.join(folder, 'src');
const outputs = readdirSync(sources)
  .sort()
  .map((file) => babel.transformFileSync(path.join(sources, file), options).code);

const time = performance.now() * 1e6;
const peaks = children.map(({ pid }) => peakMemory(pid));
if (peaks.includes(0)) throw new Error('A child process ended before its memory could be read.');
const memory = peaks.reduce((sum, peak) => sum + peak, process.resourceUsage().maxRSS * 1024);
// Code that was printed and parsed again may differ in its layout and comments.
const result = digest(outputs.map((code) => code.replace(/\/\*[^]*?\*\/|\s/g, '')));
console.log(JSON.stringify({ time, memory, result, processes: children.length }));
