// These examples start databases, servers and workers.
import { runExample } from '../support/examples';

test.each(['cache', 'undo-history', 'json-rpc', 'sql', 'mcp', 'tracing'])('the %s example', (name) => {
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
