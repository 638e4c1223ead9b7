import { buildError } from '../support/project';

const IMPORT = "import { dyn_trait, dynamic_call, sync, type_of } from 'dynkit/macro';\n";
const headlines = (text) => text.match(/^[a-z_]+: .*/gm);

test("a file's errors are reported together, each with its frame", () => {
  const source = `${IMPORT}export * from 'dynkit/macro';
    type_of<Missing>();
    type_of<string>();
    class Cache { @sync get() {} }`;
  expect(buildError(source)).toMatchSnapshot();
});

test('so are those of one macro: options, members, parameters and fields', () => {
  const source = `${IMPORT}interface Api {
      // @skip
      a(): void;
      b<T>(value: T): void;
      c(key: symbol, row: { run: () => void; id: number; tag: unique symbol }): () => void;
    }
    dynamic_call<Api>();
    dyn_trait<Api>({ nom: 'x', name: 1 });`;
  expect(headlines(buildError(source))).toMatchSnapshot();
});

test('a fault that several macros meet is reported once', () => {
  const source = `${IMPORT}interface Api { /** @Skip */ a(): void }\ndynamic_call<Api>();\ndyn_trait<Api>();`;
  expect(headlines(buildError(source))).toEqual([
    'dynamic_call: @Skip has no effect: the mark is spelt @skip.',
  ]);
});

test('past a hundred errors, the rest are counted', () => {
  const message = buildError(IMPORT + 'type_of();\n'.repeat(101));
  expect(headlines(message)).toHaveLength(100);
  expect(message).toMatch(/… and 1 more\.$/);
});
