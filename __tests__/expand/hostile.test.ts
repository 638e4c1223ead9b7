import fc from 'fast-check';
import { Project } from '../support/project';
import { rounds } from '../support/rounds';

const NAMES = [
  '__proto__',
  'constructor',
  'toString',
  'hasOwnProperty',
  'prototype',
  'length',
  'name',
  'class',
  'new',
  'arguments',
  '_target',
  '_args',
  '',
  '0',
  '-1',
  '1e3',
  '__@x@1',
  '#x',
  'a.b',
];
const PIECES = [
  "'",
  '"',
  '`',
  '\\',
  '${x}',
  '*/',
  '/*',
  '//',
  '\n',
  '\r',
  '\u2028',
  '\0',
  '</script>',
  '%%a%%',
  'PLACEHOLDER',
  '$0',
  'é',
  '😀',
  '\ud800',
  ' ',
  ');throw 1;(',
  'a',
];
const text = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 5 })
  .map((pieces) => pieces.join(''));
// Only what a comment in a UTF-8 file can hold, on one line.
const prose = text.map(
  (value) =>
    `x ${value
      .toWellFormed()
      .replace(/[\n\r\u2028\0]/g, '')
      .replaceAll('*/', '* /')} x`,
);
const members = fc.uniqueArray(
  fc.record({
    // A trait refuses a method named `constructor`.
    name: fc.oneof(fc.constantFrom(...NAMES.filter((name) => name !== 'constructor')), text),
    field: fc.oneof(fc.constantFrom(...NAMES), text),
    literal: text,
    comment: prose,
  }),
  { selector: ({ name }) => name, minLength: 8, maxLength: 12 },
);

// Variables that generated code might have relied on, or picked for itself.
const SHADOWS = [
  'Object',
  'Array',
  'Promise',
  'Symbol',
  'Map',
  'Set',
  'Number',
  'String',
  'Error',
  'Reflect',
  'NaN',
  'Infinity',
  'undefined',
  'globalThis',
  'value',
  'input',
  'self',
  'args',
  '_target',
  '_args',
  '_type',
  '_object',
  '_value',
  '_internal',
  '_proxyClass',
  '_typeTable',
  '_inventory',
  '_registerPlugin',
];
const quote = (value) => JSON.stringify(value).replaceAll('\u2028', '\\u2028');

const generated = (list) => `
  import { clone_dyn, dyn_inventory, dyn_trait, dynamic_call, dynamic_proxy, maybe_await, register_plugin, thread_local, type_of } from 'dynkit/macro';
  const ${SHADOWS.map((name) => `${name} = 0`).join(', ')};
  interface Hostile {
    ${list
      .map(
        ({ name, field, literal, comment }) => `/**
     * ${comment}
     * @note ${comment}
     */
    ${quote(name)}(input: { ${quote(field)}: ${quote(literal)} }): ${quote(literal)};`,
      )
      .join('\n')}
  }
  export const HostileProxy = dynamic_proxy<Hostile>();
  export const calls = dynamic_call<Hostile>({ schemas: true });
  export const DynHostile = dyn_trait<Hostile>();
  export const cloneHostile = clone_dyn<Hostile>();
  export const literals = type_of<[${list.map(({ literal }) => quote(literal)).join(', ')}]>({ codecs: true });
  export const inventory = dyn_inventory<Hostile, { ${quote(list[0].field)}: ${quote(list[0].literal)} }>({ key: ${quote(list[0].field)} });
  export const local = thread_local(() => 'kept', { key: ${quote(`key ${list[0].literal}`)} });
  export const settle = async (result) => maybe_await(result);
  @clone_dyn
  export class Implementation {
    ${list.map(({ name, field }) => `[${quote(name)}](input) { return input[${quote(field)}]; }`).join('\n')}
  }
  register_plugin(inventory, { [${quote(list[0].field)}]: ${quote(list[0].literal)} }, Implementation);`;

const driver = `
  import { readFileSync } from 'node:fs';
  import * as made from './generated.js';
  const list = JSON.parse(readFileSync('list.json', 'utf8'));
  const real = made.cloneHostile(made.inventory.collect().get(list[0].literal).handle);
  const proxy = new made.HostileProxy((call) => [call.funcName, call.tags.note, call.proceed()], real);
  const seen = list.map(({ name, field, literal }) => {
    const input = { [field]: literal };
    const { description, paramsSchema } = made.calls.method(name);
    return [
      ...proxy[name](input), new made.DynHostile(real)[name](input), made.calls.callDynamic(real, name, { input }),
      made.calls.callMethod[name](real, [input]), description, Object.keys(paramsSchema.properties.input.properties),
    ];
  });
  console.log(JSON.stringify([seen, made.literals.decode(list.map(({ literal }) => literal)), await made.settle(made.local.get())]));`;

test('hostile names, literals and comments stay text, and shadowed globals do no harm', () => {
  const project = new Project({ 'package.json': { name: 'app', type: 'module' }, 'main.ts': driver });
  const staysText = fc.property(members, (list) => {
    project.write({ 'list.json': list, 'generated.ts': generated(list) });
    expect(project.run({ env: { modules: false } })).toEqual([
      list.map(({ name, field, literal, comment }) => [
        name,
        comment,
        literal,
        literal,
        literal,
        literal,
        comment,
        [field],
      ]),
      list.map(({ literal }) => literal),
      'kept',
    ]);
  });
  fc.assert(staysText, { seed: 20261225, numRuns: rounds(2, 12), endOnFailure: true });
});
