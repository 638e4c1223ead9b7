import { clone_dyn, dyn_trait } from 'dynkit/macro';
import { Project } from '../support/project';

interface Box<T> {
  value: T;
  map<U>(change: (value: T) => U): Box<U>;
}

interface Callback<T> {
  call(arg: T): Promise<T>;
  peek(): T;
}

test('clone_dyn and dyn_trait take a type that mentions a type parameter', async () => {
  const copyBox = <T>(box: Box<T>) => clone_dyn<Box<T>>()(box);
  const box = { value: [1], map() {} };
  expect([copyBox(box), copyBox(box).value === box.value]).toEqual([box, false]);
  expect(() => copyBox({ value: 1 })).toThrow('The copy lacks `map`');

  class Holder<T> {
    Dyn = dyn_trait<Pick<Callback<T[]>, 'call' | 'peek'> & { close?(): T }>();
  }
  const callback = new new Holder().Dyn({ call: (arg) => arg, peek: () => 2 });
  expect([await callback.call(1), callback.callTrySync(1), callback.peek()]).toEqual([1, 1, 2]);
});

const project = new Project();

test.each([
  ['dyn_trait<T>()', '`T` is a type parameter of the code around this macro'],
  ['clone_dyn<T & { id: 1 }>()', 'The members of `T & { id: 1 }` depend on a type parameter'],
  ['clone_dyn<Partial<T>>()', 'The members of `Partial<T>` depend on a type parameter'],
  ["dyn_trait<Omit<T, 'a'>>()", "The members of `Omit<T, 'a'>` depend on a type parameter"],
  ['dyn_trait<T extends 1 ? { a(): 1 } : {}>()', 'depend on a type parameter'],
  ['dyn_trait<{ run: F }>()', 'The type of `run` is a type parameter'],
])('but not one whose members depend on it: %s', (use, message) => {
  const source = `import { clone_dyn, dyn_trait } from 'dynkit/macro';
    function make<T extends object, F extends () => void>() { return ${use}; }`;
  project.write({ 'main.ts': source });
  expect(project.error()).toContain(message);
});
