import { exports as resolveExports } from 'resolve.exports';
import type { Node } from 'typescript/ast';
import { Problem } from '../../model/problem.js';
import { packageOf } from '../../packages/package.js';
import { describePlace, locationOfName } from './origins.js';
import type { ImportBinding } from './resolver.js';

function isRequirable({ specifier, file }: ImportBinding): boolean {
  const holder = file === undefined ? undefined : packageOf(file);
  // The types may come from another package than the code.
  if (!holder || !`${specifier}/`.startsWith(`${holder.name}/`)) return true;
  try {
    resolveExports(holder.manifest as never, specifier, { require: true, conditions: ['module-sync'] });
    return true;
  } catch {
    return false;
  }
}

/** The copied code is CommonJS, so a package that it cannot require would break every import of the consumer. */
export function refuseImportOnly(binding: ImportBinding, user: Node | undefined): void {
  if (isRequirable(binding)) return;
  throw new Problem(
    `\`${user ? describePlace(user) : binding.name}\` cannot be copied into the consumer: it needs ${binding.specifier}, which offers nothing to \`require\`.`,
    'Tag the export /** @impl */ to leave it out, or make it a method of `ModImpl`.',
    user && locationOfName(user),
  );
}
