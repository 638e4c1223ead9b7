import { COMPILERS, typeErrors } from '../../support/typecheck';

const plain = `
import { discover_plugins, dyn_inventory, register_plugin } from 'dynkit/macro';

interface Greeter { greet(): string }
interface Host { name: string }
const Greeters = dyn_inventory<Greeter, { name: string; version: number }, [host: Host]>({ key: 'name' });

class Hello implements Greeter { constructor(private host: Host) {} greet() { return this.host.name; } }
register_plugin(Greeters, { name: 'hello', version: 1 }, Hello);
register_plugin(Greeters, { name: 'hi', version: 1 }, async (host) => new Hello(host), { priority: 1 });
@register_plugin(Greeters, { name: 'hey', version: 2 })
class Hey { greet() { return 'hey'; } }
// @ts-expect-error the metadata is incomplete
register_plugin(Greeters, { name: 'x' }, Hello);
// @ts-expect-error not a Greeter
register_plugin(Greeters, { name: 'x', version: 1 }, class {});
discover_plugins(['./plugins/*.ts'], { allowEmpty: true });
discover_plugins({ packages: 'app-plugin-*' });

using collector = Greeters.collectWith((entry) => entry.meta.version > 1, { name: 'host' });
const text: string | undefined = collector.get('hey')?.handle.greet();
// @ts-expect-error the host is missing
Greeters.collect();
`;

const declaration = `
import { dyn_inventory } from 'dynkit/macro';
export interface Hooks {
  name?: string;
  resolve?(id: string): string | undefined | null;
  transform?(code: string, id: string): string | undefined | Promise<string | undefined>;
  close?(): Promise<void>;
}
export interface Logger { info(text: string): void }
export const Plugins = dyn_inventory<Hooks, { name: string }, [log: Logger]>({ key: 'name', hooks: true });
export const Bare = dyn_inventory<Hooks, { name: string }>({ key: 'name', hooks: true });
`;

const program = `
import { type Interceptor, type Inventory, InventoryError, only, type PluginEntry } from 'dynkit';
import { discover_plugins, register_plugin, schema_of } from 'dynkit/macro';
import { loadPlugins } from 'dynkit/node';
import { z } from 'zod';
import { Bare, type Hooks, type Logger, Plugins } from './plugins.js';

type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
declare function exactly<A>(): <B>(value: B, ...proof: Same<A, B> extends true ? [] : [never]) => void;
declare const log: Logger;
declare const tracing: Interceptor;
const config = z.object({ level: z.number().default(1) });

register_plugin(Plugins, { name: 'a' }, (log, { level }) => ({ resolve: (id) => id.repeat(level), close: async () => log.info('') }), {
  after: ['b'], requires: ['c'], config,
});
register_plugin(Plugins, { name: 'b' }, (log) => ({ transform: (code) => (log.info(code), code) }), { before: ['a'] });
register_plugin(Plugins, { name: 'b' }, async (log) => ({ transform: (code: string) => (log.info(code), code) }));
@register_plugin(Plugins, { name: 'c' }, { config, priority: 1 })
class C { constructor(_: Logger, readonly settings: { level: number }) {} resolve() { return 'c'; } }
@register_plugin(Plugins, { name: 'd' }, { after: ['c'] })
class D { resolve() { return 'd'; } }
register_plugin(Plugins, { name: 'c' }, C, { config });
register_plugin(Plugins, { name: 'c' }, (log, settings) => new C(log, { level: settings.level ?? 1 }), { config: schema_of<{ level?: number }>() });
// @ts-expect-error it takes settings, and has no schema
register_plugin(Plugins, { name: 'c' }, C);
// @ts-expect-error the schema gives other settings
register_plugin(Plugins, { name: 'c' }, C, { config: z.object({ level: z.string() }) });
Plugins.register({ name: 'e' }, (_, { level }) => ({ resolve: () => level.toFixed() }), { config });
Plugins.register({ name: 'f' }, (log) => ({ close: async () => log.info('') }), { requires: ['e'] });
for (const entry of Plugins.entries()) Plugins.register(entry.meta, entry.create, entry);
exactly<number>()(Plugins.entries()[0]!.priority);
const entry: PluginEntry<Hooks, { name: string }, []> = { meta: { name: 'x' }, create: () => ({}) };
const plain: Inventory<Hooks, { name: string }> = Bare;
discover_plugins('./plugins/*.ts', { lazy: true });

export async function main() {
  const { failed } = await loadPlugins({ packages: 'tool-plugin-*' });
  await using host = await Plugins.start(
    { config: { a: { level: 2 } }, onFailure: 'skip', replace: { d: D }, intercept: ({ name }) => [tracing, only(['resolve'], tracing), (call) => (log.info(name), call.proceed())] },
    log,
  );
  exactly<string | undefined>()(host.first.resolve('x'));
  exactly<(string | null)[]>()(host.all.resolve('x'));
  exactly<Promise<string>>()(host.waterfall.transform('code', 'id'));
  exactly<Promise<(string | null)[]>>()(host.parallel.resolve('x'));
  // @ts-expect-error a property is no hook
  host.all.name;
  // @ts-expect-error the logger is missing
  await Plugins.start();
  // @ts-expect-error nothing can be timed
  Bare.startSync({ timeout: 1 });
  Bare.startSync({ intercept: only(['resolve'], tracing) });
  Bare.startSync({ intercept: { call: (call) => (log.info(String(call.funcName)), call.proceed()) } });
  Bare.startSync({ intercept: [tracing, (call) => call.proceed()] });
  // @ts-expect-error a bare function is given the plugin
  Bare.startSync({ intercept: (call) => call.proceed() });
  using bare = Bare.startSync();
  const { error } = bare.failures[0]!;
  if (error instanceof InventoryError && error.kind === 'HookFailed') log.info(String(error.hook) + error.source?.file);
}
`;

const live = `
import type { PluginHost } from 'dynkit';
import { dyn_inventory, register_plugin, schema_of } from 'dynkit/macro';
import { loadPlugins } from 'dynkit/node';
import type { Logger } from './plugins.js';

declare class Builder implements PromiseLike<number> { then: PromiseLike<number>['then']; where(): this }
declare class Reply<T> extends Promise<T> { withResponse(): void }
interface Hooks {
  lint?(text: string): Promise<string[]>;
  handle?(url: string, next: (url: string) => Promise<number>): Promise<number>;
  scope?(query: Builder): Builder | undefined;
  ask?(): Reply<number>;
  warn?(this: Logger, text: string): number;
  own?(this: Hooks): void;
  free?(this: void): void;
}
interface Apis { parser: { lines(text: string): string[] }; cache?: { clear(): void } }
const Plugins = dyn_inventory<Hooks, { name: string }, [log: Logger], Apis>({ key: 'name', hooks: true });
declare const log: Logger;
declare const query: Builder;

register_plugin(Plugins, { name: 'parser' }, () => ({ lines: (text) => text.split('') }));
// @ts-expect-error it does not offer its API
register_plugin(Plugins, { name: 'parser' }, () => ({ lint: async () => [] }));
register_plugin(Plugins, { name: 'long' }, (log, config, { plugins: { parser }, host }) => ({
  lint: async (text) => (log.info(''), await host.update(), parser.lines(text).slice(config.width)),
}), { uses: ['parser'], config: schema_of<{ width: number }>() });
// @ts-expect-error it does not use the parser
Plugins.register({ name: 'events' }, (_, { plugins }) => ({ lint: async (text) => plugins.parser.lines(text) }), { uses: [] });
Plugins.register({ name: 'copied' }, (_, config, { plugins }) => ({ lint: async (text) => plugins.parser.lines(text) }), { uses: ['parser'] });
// @ts-expect-error the build makes no hook of a member of type any
declare const loose: PluginHost<{ any: any; run(): void }, {}>['all']['any'];
// @ts-expect-error nor of an index signature
declare const open: PluginHost<{ [name: string]: () => void }, {}>['all']['some'];
@register_plugin(Plugins, { name: 'class' }, { uses: ['parser'] })
class User { constructor(_: Logger, readonly context: { plugins: Pick<Apis, 'parser'> }) {} async lint() { return []; } }
for (const entry of Plugins.entries()) Plugins.register(entry.meta, entry.create, entry);

export async function main() {
  await using host = await Plugins.start({ onHookError: ({ key }) => log.info(String(key)), hookTimeout: 500, profile: true, replace: { parser: () => ({ lines: () => [] }) } }, log);
  const status: number = await host.around.handle('/', async (url) => url.length);
  // @ts-expect-error it has no next
  host.around.lint;
  const lines: string[] = host.get('parser').handle.lines('');
  // @ts-expect-error its key is optional
  host.get('cache').handle;
  host.get('cache')?.handle.clear();
  // @ts-expect-error nothing says that it is there
  host.get('long').handle;
  const builders: Builder[] = [...host.all.scope(query), host.waterfall.scope(query)];
  const counts: number[] = host.all.warn.call(log, '');
  // @ts-expect-error it needs its this
  host.all.warn('');
  host.all.own();
  host.all.free();
  const answers: Promise<number[]> = host.all.ask();
  await host.update({ disable: ['spelling'], config: { long: { width: 100 } }, restart: ['parser'] });
  await loadPlugins({ modules: ['./mine.js'], fresh: true });
  const slowest: number | undefined = host.profile()[0]?.milliseconds;
  const plain: PluginHost<Hooks, { name: string }> = host;
  JSON.stringify(await Plugins.configSchema());
}
`;

const mistakes = `
import { register_plugin } from 'dynkit/macro';
import { z } from 'zod';
import { Plugins } from './plugins.js';
register_plugin(Plugins, { name: 'a' }, () => ({ resolve: (id: number) => id }));
register_plugin(Plugins, { name: 'a' }, class { resolve(id: number) { return id; } });
register_plugin(Plugins, { name: 'a' }, () => ({ resolve: (id: number) => id }), { after: ['b'] });
register_plugin(Plugins, { name: 'a' }, (_, { level }) => ({ resolve: () => level }), { config: z.object({ level: z.number() }) });
`;

test.each(COMPILERS)(
  '%s takes every use of an inventory and a host, and names a hook whose signature is wrong',
  (compiler) => {
    const files = {
      'plain.ts': plain,
      'plugins.ts': declaration,
      'main.ts': program,
      'live.ts': live,
      'wrong.ts': mistakes,
    };
    const printed = typeErrors(compiler, files, { link: ['zod'], skipLibCheck: true });
    const errors = printed.split(/^(?=\S)/m);
    expect(errors.filter((error) => !error.startsWith('wrong.ts'))).toEqual([]);
    expect(errors.map((error) => /^wrong\.ts\((\d+)/.exec(error)[1])).toEqual(['5', '6', '7', '8']);
    for (const error of errors) expect(error).toMatch(/(property|types of|returned by) '[^']*resolve/i);
    expect(printed).not.toContain('no properties in common');
  },
);

test.each(COMPILERS)(
  "%s takes an inventory with experimentalDecorators, and dynkit's declarations",
  (compiler) => {
    expect(typeErrors(compiler, { 'main.ts': plain }, { experimentalDecorators: true })).toBe('');
  },
);
