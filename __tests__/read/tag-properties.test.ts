// Whatever operators a type passes through, its constraint holds of the same values, or the build stops.
import fc from 'fast-check';
import { rounds } from '../support/rounds';
import { alone, type Check, outcomesOf } from './outcomes';

const DECLARATIONS = `
/** @minimum 0 */ type Age = number;
type Free = number;
interface User { /** @minimum 0 */ k: number; free: number }
interface Guest { k: number; free: number }
interface Box<T> { k: T; free: number }
type Unwrap<T> = T extends (infer Item)[] ? Item : T;
type Deep<T> = T extends (infer Item)[] ? Deep<Item>[] : T extends ReadonlySet<any> | ReadonlyMap<any, any> ? T : T extends object ? { [K in keyof T]: Deep<T[K]> } : T;
type Copy<T> = { [K in Exclude<keyof T, 'z'>]: T[K] };
type Prefixed<T> = { [K in keyof T & string as \`my\${Capitalize<K>}\`]: T[K] };
`;

/** `#` stands for the operand. The function makes a value of the new type from one of the operand's. */
type Operator = readonly [syntax: string, wrap: (value: any) => unknown];

const same = (syntaxes: string[]) => syntaxes.map((syntax): Operator => [syntax, (value) => value]);
const boxed = (k: unknown) => ({ k, free: -1, other: '' });

/** These take any type. */
const GENERAL: Operator[] = [
  ...same([
    '(#) | null',
    'NonNullable<# | null>',
    'NoInfer<#>',
    'Awaited<Promise<#>>',
    'ReturnType<() => #>',
    'Parameters<(a: string, b: #) => void>[1]',
    'Unwrap<(#)[]>',
    'Deep<#>',
    "Box<#>['k']",
    "{ a: #; b: # }['a' | 'b']",
    'Exclude<# | boolean, boolean>',
    'F.ValueOf<{ a: # }>',
    "F.Get<{ a: { b: # } }, 'a.b'>",
    'F.ArrayValues<[#]>',
    'F.LastArrayElement<[string, #]>',
    'F.IterableElement<Set<#>>',
    'F.AsyncReturnType<() => Promise<#>>',
    'F.ReadonlyDeep<#>',
    'F.WritableDeep<#>',
    'F.PartialDeep<#>',
    'F.RequiredDeep<#>',
    'F.SimplifyDeep<#>',
    'F.Jsonify<#>',
    'F.If<true, #, string>',
  ]),
  ['(#)[]', (value) => [value]],
  ['readonly [number, #]', (value) => [-1, value]],
  ['[number, ...(#)[]]', (value) => [-1, value]],
  ['Map<string, #>', (value) => ({ a: value })],
  ['Set<#>', (value) => [value]],
  ['{ a: # } | { b: string }', (a) => ({ a })],
  ['Record<string, #>', (value) => ({ a: value })],
  ['F.NonEmptyTuple<#>', (value) => [value]],
  ['F.ArrayTail<[string, #]>', (value) => [value]],
  ['F.TupleOf<2, #>', (value) => [value, value]],
  ['F.Entry<Map<string, #>>', (value) => ['a', value]],
];

/** These take an object with the fields `k` and `free`, and give one. */
const OF_OBJECTS = same([
  'Partial<#>',
  'Required<#>',
  'Readonly<#>',
  "Pick<#, 'k' | 'free'>",
  "Omit<#, 'z'>",
  'Copy<#>',
  '# & { other?: string }',
  "Omit<#, 'free'> & Record<'free', number>",
  'F.Simplify<#>',
  'F.Writable<#>',
  "F.SetOptional<#, 'k'>",
  "F.SetRequired<#, 'k'>",
  "F.SetReadonly<#, 'k'>",
  "F.SetNonNullable<#, 'k'>",
  "F.Except<# & { z: Age }, 'z'>",
  "F.SetFieldType<#, 'free', number>",
  'F.Merge<{ k: number; free: Age; other?: string }, #>',
  'F.Merge<#, { free: number }>',
  'F.MergeDeep<#, { other?: string }>',
  'F.OverrideProperties<#, { free: number }>',
  'F.Spread<#, { free: number }>',
  "F.RequireAtLeastOne<#, 'k' | 'free'>",
  "F.PickDeep<#, 'k' | 'free'>",
  "F.OmitDeep<# & { z: 1 }, 'z'>",
  "F.DistributedOmit<#, 'z'>",
  'F.OmitIndexSignature<#>',
  'F.CamelCasedProperties<#>',
  'F.UnionToIntersection<# | { other?: string }>',
]);

/** These end a run of the operators above. */
const OUT_OF_OBJECTS: Operator[] = [
  ['#', (value) => value],
  ['Prefixed<#>', ({ k, free }) => ({ myK: k, myFree: free, myOther: '' })],
  ['F.PascalCasedProperties<#>', ({ k, free }) => ({ K: k, Free: free, Other: '' })],
];

const some = (operators: Operator[], maxLength: number) =>
  fc.array(fc.constantFrom(...operators), { maxLength });

const compositions = fc
  .record({
    inner: some(GENERAL, 2),
    hasOwnTag: fc.boolean(),
    middle: some(OF_OBJECTS, 2),
    exit: fc.oneof(
      { arbitrary: fc.constant(OUT_OF_OBJECTS[0]), weight: 3 },
      fc.constantFrom(...OUT_OF_OBJECTS),
    ),
    outer: some(GENERAL, 1),
  })
  .map(({ inner, hasOwnTag, middle, exit, outer }): Operator[] => [
    ...(hasOwnTag ? [['User', boxed] as const] : [...inner, ['Box<#>', boxed] as const]),
    ...middle,
    exit,
    ...outer,
  ]);

/** These compute with strings or tuples, and may stop the build. Finding that out takes long. */
const COMPUTING =
  /F\.(Get|LastArrayElement|ArrayTail|TupleOf|Jsonify|MergeDeep|PickDeep|OmitDeep|\w+CasedProperties)</;

const single = [
  ...GENERAL.map((operator) => [operator]),
  ...[...OF_OBJECTS, ...OUT_OF_OBJECTS].map((operator): Operator[] => [['User', boxed], operator]),
];
const numRuns = Number(process.env.DYNKIT_RUNS ?? rounds(10, 30));
const computes = (chain: Operator[]) => chain.some(([syntax]) => COMPUTING.test(syntax));
/** These may not stop it. */
const common = single.filter((chain) => !computes(chain));
const chains = [
  ...common,
  ...single.filter(computes),
  ...fc.sample(compositions, { seed: Number(process.env.DYNKIT_SEED ?? 24), numRuns }),
].filter((chain) => rounds(!computes(chain), true));

const typeOf = (chain: Operator[]) =>
  chain.reduce((type, [syntax]) => syntax.replaceAll('#', () => type), 'Age');
const valueOf = (chain: Operator[], leaf: number) =>
  chain.reduce<unknown>((value, [, wrap]) => wrap(value), leaf);

test('a composed type refuses the bad value or stops the build, and always builds if it has no constraint', () => {
  const types = chains.map(typeOf);
  const unconstrained = types.map((type) => type.replace(/\bAge\b/g, 'Free').replace(/\bUser\b/g, 'Guest'));
  const check = (type: string, index: number): Check => [
    `schema_of<${type}>().decode`,
    [valueOf(chains[index], 1), valueOf(chains[index], -1)],
  ];
  const checks = types.map(check);
  const groups = [
    checks.slice(0, common.length),
    ...alone(checks.slice(common.length)),
    unconstrained.map(check),
  ];
  const outcomes = outcomesOf(DECLARATIONS, groups, {
    header: "import type * as F from 'type-fest';",
    link: ['type-fest'],
  });
  const [constrained, free] = [outcomes.slice(0, types.length), outcomes.slice(types.length)];
  const isStopped = (outcome) => /cannot tell whether @minimum 0/.test(outcome);
  const wrong = (all: string[], found, expected: string) =>
    all
      .map((type, index) => `${type}: ${found[index]}`)
      .filter((_, index) => String(found[index]) !== expected);
  expect(wrong(unconstrained, free, 'true,true')).toEqual([]);
  const stopped = types.filter((_, index) => isStopped(constrained[index]));
  expect(wrong(types, constrained, 'true,false').filter((line) => !isStopped(line))).toEqual([]);
  // Stopping is sound, so a reader that always stopped would pass the lines above.
  expect(stopped.length).toBeLessThan(types.length / 3);
}, 240_000);
