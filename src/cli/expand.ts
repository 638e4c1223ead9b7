import type { Command } from 'commander';
import dynkit = require('../integrations/babel.js');

export function addExpandCommand(program: Command): void {
  program
    .command('expand')
    .description('print a file with only its macros expanded')
    .argument('<file>')
    .action(async (file: string) => {
      const { transformFileAsync } = await import('@babel/core');
      const result = await transformFileAsync(file, {
        configFile: false,
        babelrc: false,
        plugins: [dynkit],
        parserOpts: { plugins: ['typescript'] },
      });
      console.log(result?.code);
    });
}
