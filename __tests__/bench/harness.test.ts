import { nodeRequire } from '../support/project';

const { asFast, atMost, comparison, describe: inWords } = nodeRequire('./bench/harness/comparison.js');
const { contest } = nodeRequire('./bench/harness/contest.js');

const contender =
  (result, ...times) =>
  () => ({ result, time: times.shift() });

test('a contest gives medians', async () => {
  const { a, b } = await contest({}, { a: contender('x', 9, 1, 2), b: contender('x', 5, 70, 6) }, 3);
  expect([a.time, b.time]).toEqual([2, 6]);
});

test.each([
  ['x', 'y'],
  [undefined, undefined],
])('a contest refuses the results %s and %s', async (a, b) => {
  await expect(contest({}, { a: contender(a, 1), b: contender(b, 1) }, 1)).rejects.toThrow(
    'The results differ',
  );
});

test.each([
  [400, asFast(2.5), { ours: '400 ns', theirs: '1 µs', ratio: '2.5× as fast', verdict: 'met' }],
  [410, asFast(2.5), { target: 'at least 2.5×', verdict: 'missed' }],
  [2000, atMost(2), { ratio: '2× the time', verdict: 'met' }],
  [2010, atMost(2), { target: 'at most 2×', verdict: 'missed' }],
])('%d ns against 1,000 is judged by its target', (time, target, expected) => {
  expect(inWords(comparison('work', { time }, 'peer', { time: 1000 }, target))).toMatchObject(expected);
});
