import { createMacro } from 'babel-plugin-macros';

export * from './signatures.js';

/** The adapter for babel-plugin-macros. Its list of references has gaps, so the file goes to the plugin's own core. */
export default createMacro(
  ({ state, config }) => {
    const { expandForTool } =
      require('../src/integrations/engine/babel-pass.js') as typeof import('../src/integrations/engine/babel-pass.js');
    expandForTool(state.file, config);
    return { keepImports: true };
  },
  { configName: 'dynkit' },
);
