// Four services of twenty methods each, with everything that has to be written out method by method.

const NAMES = ['Users', 'Orders', 'Stock', 'Billing'];
const VERBS = ['find', 'count', 'update', 'remove', 'rank'];
const NOUNS = ['Active', 'Recent', 'Pending', 'Archived'];
const SHAPES = [
  { params: { id: 'number' }, args: 'i', body: 'id' },
  { params: { id: 'number', label: 'string' }, args: 'i, word', body: 'id + label.length' },
  { params: {}, args: '', body: '1' },
  {
    params: { from: 'number', to: 'number', all: 'boolean' },
    args: 'i, i + 9, i % 3 === 0',
    body: '(all ? from : to)',
  },
  { params: { filter: '{ limit: number }' }, args: 'filter', body: 'filter.limit' },
];

/** The function `interceptor` of cases/proxy, written in place. */
const INLINE = `(call) => {
  log.started += (call.funcName as string).length + call.argValues.length;
  const result = call.proceed();
  log.finished++;
  return result;
}`;

function methodsOf(service) {
  return NOUNS.flatMap((noun, row) =>
    VERBS.map((verb, column) => {
      const { params, args, body } = SHAPES[(row + column) % SHAPES.length];
      const list = Object.entries(params).map((param) => param.join(': '));
      return { name: verb + noun + service, params: list.join(', '), names: Object.keys(params), args, body };
    }),
  );
}

const services = NAMES.map((name) => ({ name, methods: methodsOf(name) }));
const eachService = (write) => services.map(write).join('\n');

/** The sources of the proxy rows, with synchronous or with async methods. */
function serviceSources(isAsync) {
  const [async, wait, result] = isAsync ? ['async', 'await', 'Promise<number>'] : ['', '', 'number'];
  const declare = ({ name, methods }) => `
    export interface ${name} { ${methods.map((m) => `${m.name}(${m.params}): ${result};`).join('\n')} }
    class Real${name} implements ${name} {
      base = ${name.length};
      ${methods.map((m, index) => `${async} ${m.name}(${m.params}) { return this.base + ${index} + ${m.body}; }`).join('\n')}
    }
    ${async} function use${name}(service: ${name}, i: number, word: string, filter: { limit: number }) {
      let sum = 0;
      ${methods.map((m) => `sum += ${wait} service.${m.name}(${m.args});`).join('\n')}
      return sum;
    }`;
  const forward = (m) => `
    ${async} ${m.name}(${m.params}) {
      log.started += '${m.name}'.length + ${m.names.length};
      const result = ${wait} this.target.${m.name}(${m.names.join(', ')});
      log.finished++;
      return result;
    }`;
  const contender = (imports, classes) => `
    ${imports}
    import { driver, targets, ${NAMES.map((name) => `type ${name}`).join(', ')} } from './services.js';
    export { operations } from './services.js';
    export { outcome } from './interceptor.js';
    ${classes}`;
  const wrapAll = (wrap) =>
    `export const run = driver(${NAMES.map((name, index) => wrap(name, `targets[${index}]`)).join(', ')});`;
  const bareForward = (m) =>
    `${m.name}(${m.params}) { return this.target.${m.name}(${m.names.join(', ')}); }`;
  const forwarders = (write) =>
    eachService(
      ({ name, methods }) =>
        `class ${name}Forwarder { constructor(private target: ${name}) {} ${methods.map(write).join('')} }`,
    ) + wrapAll((name, target) => `new ${name}Forwarder(${target})`);
  const interceptor = isAsync ? 'asyncInterceptor' : 'interceptor';
  const byFunction = (name) =>
    contender(
      `import { ${interceptor} } from './interceptor.js'; import { ${name} } from './peers.js';`,
      wrapAll((_, target) => `${name}(${target}, ${interceptor})`),
    );

  return {
    'services.ts': `
      ${eachService(declare)}
      export const targets = [${NAMES.map((name) => `new Real${name}()`).join(', ')}] as const;
      export const operations = ${services.flatMap(({ methods }) => methods).length};
      const words = ['a', 'north', 'express', 'eu-west'];
      const filters = [{ limit: 5 }, { limit: 20 }, { limit: 100 }];
      export const driver = (${NAMES.map((name) => `the${name}: ${name}`).join(', ')}) => ${async} (passes: number) => {
        let sum = 0;
        for (let i = 0; i < passes; i++) {
          ${eachService(({ name }) => `sum = (sum + ${wait} use${name}(the${name}, i & 1023, words[i & 3], filters[i % 3])) | 0;`)}
        }
        return sum;
      };`,
    'dynkit.ts': contender(
      `import { dynamic_proxy } from 'dynkit/macro'; import { ${interceptor} } from './interceptor.js';`,
      eachService(({ name }) => `const ${name}Proxy = dynamic_proxy<${name}>();`) +
        wrapAll((name, target) => `new ${name}Proxy(${interceptor}, ${target})`),
    ),
    'forwarder.ts': contender(`import { log } from './interceptor.js';`, forwarders(forward)),
    ...(isAsync
      ? {}
      : {
          'es-proxy.ts': byFunction('esProxy'),
          'wrapper.ts': byFunction('genericWrapper'),
          'inline.ts': contender(
            `import { dynamic_proxy } from 'dynkit/macro'; import { log } from './interceptor.js';`,
            wrapAll((name, target) => `new (dynamic_proxy<${name}>({ inline: ${INLINE} }))(${target})`),
          ),
          'left-out.ts': contender(
            `import { only } from 'dynkit'; import { dynamic_proxy } from 'dynkit/macro';
             import { interceptor } from './interceptor.js';`,
            wrapAll(
              (name, target) => `new (dynamic_proxy<${name}>())(only(() => false, interceptor), ${target})`,
            ),
          ),
          'bare-forwarder.ts': contender('', forwarders(bareForward)),
        }),
  };
}

module.exports = { serviceSources };
