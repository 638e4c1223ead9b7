// The published types of real libraries, which are slow to check.
import { Project } from '../support/project';
import { COMPILERS, typeErrors } from '../support/typecheck';

test.each(COMPILERS)('tRPC, Hono and MCP infer the types of a schema, with no cast, under %s', (compiler) => {
  const main = `
    import { sValidator } from '@hono/standard-validator';
    import { McpServer } from '@modelcontextprotocol/server';
    import { initTRPC } from '@trpc/server';
    import { dynamic_call, schema_of } from 'dynkit/macro';
    import { Hono } from 'hono';
    const Order = schema_of<{ due: Date }>();
    initTRPC.create().procedure.input(Order).output(Order).query(({ input }) => ({ due: new Date(input.due.getTime()) }));
    new Hono().post('/', sValidator('json', Order), (c) => c.text(c.req.valid('json').due.toISOString()));
    const server = new McpServer({ name: 'shop', version: '1' });
    server.registerTool('due', { inputSchema: Order }, ({ due }) => ({ content: [{ type: 'text', text: due.toISOString() }] }));
    const shop = { ping: () => ({ ok: true }) };
    const calls = dynamic_call<typeof shop>({ validate: true });
    for (const { name, params, result } of calls.methods())
      server.registerTool(name, { inputSchema: params, outputSchema: result }, async (args) => ({
        content: [],
        structuredContent: await calls.callDynamic(shop, name, args),
      }));
    // @ts-expect-error
    initTRPC.create().procedure.input(Order).query(({ input }) => input.missing);`;
  const link = ['@hono/standard-validator', '@modelcontextprotocol/server', '@trpc/server', 'hono'];
  const options = { link, skipLibCheck: true, lib: ['esnext', 'dom'], module: 'preserve' };
  expect(typeErrors(compiler, { 'main.ts': main }, options)).toBe('');
});

test("schema-dts's Thing is refused", () => {
  const source = `import { type_of } from 'dynkit/macro';
    import type { Thing } from 'schema-dts';
    export const info = type_of<Thing>({ schemas: true });`;
  expect(() => new Project({ 'main.ts': source }, { link: ['schema-dts'] }).transform('main.ts')).toThrow(
    /past 50000 fields|more than 100 types deep/,
  );
});

test.each(COMPILERS)('realistic uses pass %s', (compiler) => {
  const main = `import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
    import Decimal from 'decimal.js';
    import { CodecError, type CustomCodec, type Issue, type Schema } from 'dynkit';
    import { schema_of, type_of } from 'dynkit/macro';
    interface Item { price: Decimal }
    const decimal: CustomCodec<Decimal, string> = { encode: String, decode: (text) => new Decimal(text) };
    const item: Schema<Item> = schema_of<Item>({ unknownKeys: 'refuse', with: [decimal] });
    export const standard: StandardSchemaV1<Item, Item> & StandardJSONSchemaV1<Item, Item> = item;
    export const inferred: StandardSchemaV1.InferOutput<typeof item> = { price: new Decimal(1) };
    const { value, issues } = item.validate(1);
    export const outcome: Decimal | readonly Issue[] = issues ? issues : value.price;
    export const priceOf = (json: unknown) => (item.is(json) ? json.price : undefined);
    export const ruleOf = (error: unknown) => error instanceof CodecError && error.issues[0]?.rule;
    export const decoded: Item = type_of<Item>({ codecs: true, with: [decimal], validate: false }).decode(1);
    export const schema = type_of<Item>({ schemas: true, with: [decimal] }).schema;
    // @ts-expect-error
    type_of<Item>({ with: [decimal] });`;
  expect(typeErrors(compiler, { 'main.ts': main }, { link: ['@standard-schema/spec', 'decimal.js'] })).toBe(
    '',
  );
});
