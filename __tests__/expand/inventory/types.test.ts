import { COMPILERS, typeErrors } from '../../support/typecheck';

const program = `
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

describe.each(COMPILERS)('a program that uses an inventory passes %s', (compiler) => {
  test.each([false, true])('with experimentalDecorators: %p', (experimentalDecorators) => {
    expect(typeErrors(compiler, { 'main.ts': program }, { experimentalDecorators })).toBe('');
  });
});
