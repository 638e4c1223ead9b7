import type { Node } from 'typescript/ast';
import { ast } from '../../typescript/client.js';
import type { Cut, Dialect, Need } from './bundle.js';
import { requireCopyable } from './copyable.js';
import { withName, withoutModifiers } from './cuts.js';
import type { Export } from './exports.js';
import type { NamespaceBinding } from './resolver.js';
import { isErased, nameOf } from './syntax.js';

/**
 * Writes the consumer's copy of the module's own code, still as TypeScript:
 *
 *   export const a = 1, b = heavy();
 *   const a = 1;
 */
export class CodeDialect implements Dialect {
  constructor(private readonly copiedExportsOf: (binding: NamespaceBinding) => readonly Export[]) {}

  cut(unit: Node, need: Need): Cut | undefined {
    if (isErased(unit)) return undefined;
    requireCopyable(unit, need);
    if (ast.isExportAssignment(unit)) {
      return {
        start: unit.expression.getStart(),
        edits: [],
        wrap: (text, name) => `const ${name} = ${text};`,
      };
    }
    const wrap = (text: string, name: string): string => {
      if (ast.isVariableDeclaration(unit)) return `const ${text};`;
      const named = withName(unit, text, name);
      const original = nameOf(unit) ?? 'default';
      const hasName = ast.isClassDeclaration(unit) || (ast.isFunctionDeclaration(unit) && unit.body);
      if (!hasName || name === original) return named;
      return `${named}\nObject.defineProperty(${name}, 'name', { value: ${JSON.stringify(original)} });`;
    };
    return { start: unit.getStart(), edits: withoutModifiers(unit, ['export', 'default', 'const']), wrap };
  }

  skips(node: Node): boolean {
    return isErased(node);
  }

  isValueUse(): boolean {
    return true;
  }

  namespace(binding: NamespaceBinding): ReturnType<Dialect['namespace']> {
    const members = this.copiedExportsOf(binding);
    return {
      members,
      write: (name, localOf) => {
        const list = members.map(
          (one) => `get [${JSON.stringify(one.name)}]() { return ${localOf(one.binding)}; }`,
        );
        return `const ${name} = Object.freeze({ ${list.join(', ')} });`;
      },
    };
  }
}
