import { runExample } from './support/examples';

test('the calculator example', () => {
  expect(runExample('calculator')).toBe('6 + 7 = 13\n8 - 3 = 5\n');
});

test('the plugins example', () => {
  expect(runExample('plugins')).toBe('hello v1: Hello, world.\nhey v2: HEY, WORLD!\nhi v1: Hi, world!\n');
});

test.each(['cache', 'undo-history', 'json-rpc', 'sql', 'mcp'])('the %s example', (name) => {
  expect(runExample(name)).toMatchSnapshot();
});

test('the worker-plugin example', () => {
  expect(runExample('worker-plugin').trim().split('\n')).toEqual([
    'teh cat: "teh" should be "the", there is no full stop',
    expect.stringMatching(/"spelling".* hookTimeout/),
    'loop: there is no full stop',
    expect.stringMatching(/"spelling".* memory limit/),
    'hoard: there is no full stop',
    'teh dog.: "teh" should be "the"',
  ]);
});
