import path from 'node:path';
import { dynkit } from '../cli/command';
import { root } from '../support/project';

test("the example's checked-in consumer is up to date", async () => {
  expect(await dynkit(['dylo', 'gen', '--check'], path.join(root, 'examples/dylo'))).toEqual({
    status: 0,
    stdout: 'mod-highlight: packages/highlight is up to date\n',
    stderr: '',
  });
});
