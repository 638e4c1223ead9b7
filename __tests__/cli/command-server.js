// Runs the command that each line of its input asks for, and writes the outcome to the file that the line names.
const fs = require('node:fs');
const { createInterface } = require('node:readline');
const { runCommand } = require('../../dist/src/cli/program.js');

async function serve({ args, cwd, reply }) {
  const printed = { stdout: '', stderr: '' };
  for (const stream of Object.keys(printed)) {
    process[stream].write = (text) => {
      printed[stream] += text;
      return true;
    };
  }
  process.chdir(cwd);
  process.exitCode = 0;
  await runCommand(args);
  fs.writeFileSync(`${reply}.tmp`, JSON.stringify({ status: process.exitCode, ...printed }));
  fs.renameSync(`${reply}.tmp`, reply);
}

createInterface({ input: process.stdin }).on('line', (line) => void serve(JSON.parse(line)));
