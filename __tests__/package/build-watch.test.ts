import { spawn as start } from 'node:child_process';
import { once } from 'node:events';
import { CLI } from '../cli/command';
import { configFor, setUp, stageOf } from '../cli/stages';

test('under --watch, macros read the tsconfig that is built', async () => {
  const project = setUp();
  const watcher = start(process.execPath, [CLI, 'build', '-w', '-p', 'tsconfig.build.json'], {
    cwd: project.directory,
  });
  const nextStage = async () => (await once(watcher.stdout, 'data'), stageOf(project));
  try {
    expect(await nextStage()).toBe('prod');
    project.write({ 'src/prod.ts': "export type Stage = 'in-edited';" });
    expect(await nextStage()).toBe('edited');
    project.write({ 'tsconfig.build.json': configFor('test') });
    expect(await nextStage()).toBe('test');
  } finally {
    watcher.kill();
  }
});
