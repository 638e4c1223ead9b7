import { discover_plugins } from 'dynkit/macro';
import { Greeters } from './greeter';

// Add a file to this folder, and it takes part.
discover_plugins('./greeters/*.ts');

for (const { name, version, handle } of Greeters.collect().plugins) {
  console.log(`${name} v${version}: ${handle.greet('world')}`);
}
