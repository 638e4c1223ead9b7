// The two examples of the README. `npm run test:package` runs the others.
import { runExample } from './support/examples';

test('the calculator example', () => {
  expect(runExample('calculator')).toBe('6 + 7 = 13\n8 - 3 = 5\n');
});

test('the plugins example', () => {
  expect(runExample('plugins')).toBe('hello v1: Hello, world.\nhey v2: HEY, WORLD!\nhi v1: Hi, world!\n');
});
