import path from 'node:path';
import { runExample } from '../support/examples';
import { root, succeed } from '../support/project';

test("the example's checked-in consumer is up to date", () => {
  const cli = path.join(root, 'dist/src/cli/index.js');
  expect(
    succeed(process.execPath, [cli, 'dylo', 'gen', '--check'], { cwd: path.join(root, 'examples/dylo') }),
  ).toBe('mod-highlight: packages/highlight is up to date\n');
});

test('the example loads highlight.js only on demand', () => {
  const lines = runExample('dylo').split('\n');
  expect(lines.slice(1)).toEqual([
    'Imported the consumer. Its default language is typescript.',
    'Files of highlight.js in memory: 0',
    expect.stringMatching(/^Loaded the implementation. It knows \d{3} languages.$/),
    expect.stringMatching(/^Files of highlight.js in memory: \d{3}$/),
    '<span class="hljs-keyword">let</span> n = <span class="hljs-number">1</span>',
    'It takes options of type Options.',
    "There is no grammar for klingon. The consumer's class matches: true",
    '',
  ]);
});
