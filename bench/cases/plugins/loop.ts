import { driver, plugins } from './plugins.js';

export { operations } from './plugins.js';
export const { run, outcome } = driver(() => {
  const records = [];
  for (const { meta, Plugin } of plugins)
    records.push({ name: meta.name, version: meta.version, handle: new Plugin() });
  return records;
});
