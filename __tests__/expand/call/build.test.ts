import { Project } from '../../support/project';
import { COMPILERS, typeErrors } from '../../support/typecheck';

const CONTEXT = "import type { Context } from 'dynkit';\n";

const project = new Project({ 'main.ts': '' });

test.each([
  ['no type argument', 'dynamic_call();'],
  ['an unknown option', 'dynamic_call<{ a(): void }>({ codecs: true });'],
  ['no interface', 'dynamic_call<string>();'],
  ['only an index signature', 'dynamic_call<Record<string, () => void>>();'],
  ['a generic method', 'interface T { first<V>(list: V[]): V }\ndynamic_call<T>();'],
  [
    'a parameter with no JSON form',
    'interface T { on(options: { listener: () => void }): void }\ndynamic_call<T>();',
  ],
  ['a result with no JSON form', 'interface T { chain(): Promise<T> }\ndynamic_call<T>();'],
  [
    'a static with the name of a method',
    'class T { run() {}\nstatic run() {} }\ndynamic_call<T, typeof T>();',
  ],
  ['a static with a mark', 'class T { /** @mut */ static run() {} }\ndynamic_call<T, typeof T>();'],
  ['two parameters of one name', 'interface T { add({ x }: { x: 1 }, arg0: 1): void }\ndynamic_call<T>();'],
  [
    'a Context that is not first',
    `${CONTEXT}interface T { a(id: 1, user: Context<string>): void }\ndynamic_call<T>();`,
  ],
  [
    'a rest of Contexts',
    `${CONTEXT}interface T { a(...users: Context<string>[]): void }\ndynamic_call<T>();`,
  ],
  [
    'a Context inside an argument',
    `${CONTEXT}interface T { a(of: { user: Context<string> }): void }\ndynamic_call<T>();`,
  ],
  [
    'a Context of any',
    `${CONTEXT}type Host = Context<any>;\ninterface T { a(host: Host): void }\ndynamic_call<T>();`,
  ],
  [
    'a dotted name twice',
    "interface T { 'a.b'(): void; a: { b(): void } }\ndynamic_call<T>({ nested: true });",
  ],
  [
    'a Context that an implementation has lost',
    `${CONTEXT}interface I { a(user: Context<string>): void }\nclass T implements I { a(user: string) {} }\ndynamic_call<T>();`,
  ],
  ['a near miss', 'interface T {\n// @mut\nadd(): void }\ndynamic_call<T>();'],
])('%s', (_, source) => {
  project.write({ 'main.ts': `import { dynamic_call } from 'dynkit/macro';\n${source}` });
  expect(project.error()).toMatchSnapshot();
});

test.each(COMPILERS)('uses need no cast under %s', (compiler) => {
  const main = `
    import type { Context, CustomCodec, Issue, ValidatedCalls } from 'dynkit';
    import { CodecError, DynamicCallError, type Json, type JsonSchema, type MethodInfo, type Path } from 'dynkit';
    import { dynamic_call, type_of } from 'dynkit/macro';
    class Impl { static make() { return 1; } add(x: number) { return x; } async load() {} maybe?(): void; total = 0; }
    const calls = dynamic_call<Impl, typeof Impl>();
    const now: Json = calls.callMethod.add(new Impl(), [1]);
    const later: Promise<Json> = calls.callMethod.load(new Impl());
    calls.callMethod.maybe(new Impl());
    calls.callDynamicStatic(Impl, 'make');
    const info: MethodInfo | undefined = calls.method('add');
    const required: string[] = dynamic_call<Impl>({ schemas: true }).methods()[0].paramsSchema.required;
    const date: Date = type_of<Date>({ codecs: true }).decode(now);
    const schema: JsonSchema = type_of<Date>({ codecs: true, schemas: true }).schema;
    const pathOf = (error: unknown): Path | undefined =>
      error instanceof CodecError || error instanceof DynamicCallError ? error.path : undefined;
    interface Api { users: { find(user: Context<{ id: number }>, id: number): string }; who(user: Context<string>): string }
    const api: Api = { users: { find: (user, id) => \`\${user.id + id}\` }, who: (user) => user };
    api.users.find({ id: 1 }, 2);
    const day: CustomCodec<Date, number> = { encode: Number, decode: (time) => new Date(time) };
    const validated: ValidatedCalls<Api> = dynamic_call<Api>({ validate: true, unknownKeys: 'keep', flatten: true, with: [day] });
    const issues: readonly Issue[] | undefined = validated.methods()[0].params.validate({}).issues;
    validated.callDynamic(api, 'who', [], 'ada');
    dynamic_call<Api>({ validate: true, nested: ['users'] }).callMethod['users.find'](api, [1], { id: 1 });
    dynamic_call<Api>({ nested: true, schemas: true, validate: false }).methods()[0].paramsSchema;
    dynamic_call<Api>({ nested: true, with: [day] }).callMethod.who(api, [], 'ada');
    dynamic_call<Api>({ flatten: true });
    dynamic_call<Api>({ unknownKeys: 'refuse' });
    // @ts-expect-error
    calls.callMethod.total;
    // @ts-expect-error
    calls.methods()[0].paramsSchema;
    // @ts-expect-error
    type_of<Date>({ schemas: true }).decode;`;
  expect(typeErrors(compiler, { 'main.ts': main })).toBe('');
});
