import { buildError } from '../../support/project';

const files = { 'bag.ts': 'const KEY = Symbol();\nexport interface Bag { [KEY](): void; size(): number }' };

test.each(
  Object.entries({
    'no type argument': 'dynamic_proxy();',
    'too many arguments': 'dynamic_proxy<{}>(A, {}, 1);',
    'a primitive': 'dynamic_proxy<string>();',
    any: 'dynamic_proxy<any>();',
    'a union': 'dynamic_proxy<{ a(): void } | { b(): void }>();',
    'a callable type': 'dynamic_proxy<{ (): void; a(): void }>();',
    'an index signature': 'dynamic_proxy<Record<string, () => void>>();',
    'an unreachable symbol': "dynamic_proxy<import('./bag').Bag>();",
    'a shared member name':
      "class Log { private size = 0; call() {} }\ndynamic_proxy<import('./bag').Bag>(Log);",
    'a method named like the handler': 'class Log { callAsync() {} }\ndynamic_proxy<{ call(): void }>(Log);',
    'a class that intercepts nothing': 'class Log {}\ndynamic_proxy<{ a(): void }>(Log);',
    'a function for a class': 'dynamic_proxy<{ a(): void }>(() => {});',
    'options in a variable': 'const options = { debug: true };\ndynamic_proxy<{ a(): void }>(options);',
  }),
)('%s', (_, source) => {
  expect(buildError(`import { dynamic_proxy } from 'dynkit/macro';\n${source}`, files)).toMatchSnapshot();
});
