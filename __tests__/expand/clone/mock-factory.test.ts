import { clone } from 'dynkit';
import { clone_dyn, dyn_trait, maybe_await, sync } from 'dynkit/macro';

jest.mock(
  'counter',
  () => {
    @clone_dyn
    class Counter {
      #counts = [0];
      @sync async next() {
        return ++this.#counts[0];
      }
    }
    const Dyn = dyn_trait<Counter>();
    return {
      counter: new Dyn(new Counter()),
      copy: clone_dyn<Counter>(),
      next: async (counter) => maybe_await(counter.nextTrySync()),
    };
  },
  { virtual: true },
);

test('every macro of traits and cloning works in a jest.mock factory', async () => {
  const { counter, copy, next } = require('counter');
  expect(counter.nextTrySync()).toBe(1);
  expect([await next(copy(counter)), await next(clone(counter))]).toEqual([2, 2]);
});
