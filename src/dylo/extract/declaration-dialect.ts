import type { ClassDeclaration, Node, SourceFile } from 'typescript/ast';
import { Problem } from '../../model/problem.js';
import { ast, ts } from '../../typescript/client.js';
import { enclosingNodes, isPublic, statementOf } from '../../typescript/nodes.js';
import type { Cut, Dialect, Need } from './bundle.js';
import { type Edit, insertion, removal, withName, withoutModifiers } from './cuts.js';
import { type Emitted, EXPOSED_PREFIX } from './emit.js';
import { exportsOf } from './exports.js';
import { hasMark } from './marks.js';
import { exportedAs } from './names.js';
import type { Reference } from './references.js';
import { hasModifier, locationOfName, membersOf, nameOf } from './syntax.js';

const STATEMENT_MODIFIERS = ['export', 'default', 'declare', 'const'];
const CLASS_ONLY_MODIFIERS = ['public', 'abstract', 'override', 'declare', 'accessor', 'async'];

function docOf(unit: Node): string {
  const comment = statementOf(unit).jsDoc?.at(-1)?.getText() ?? '';
  const unmarked = comment.replace(/\n\s*\* *@dylo *(?=\n)|(?<=[\s*])@dylo\b ?/g, '');
  return /[^\s/*]/.test(unmarked) ? `${unmarked}\n` : '';
}

/** Says what is wrong with the declaration or member that has a need. */
export function problemAt({ trail, at }: Need, problem: string, remedy: string): Problem {
  return new Problem(`\`${trail.at(-1) ?? nameOf(at)}\` ${problem}`, remedy, locationOfName(at));
}

/**
 * Writes declarations for the consumer, from those that TypeScript emitted for the module:
 *
 *   export declare class ModImpl { private cache; static create(): ModImpl; readonly id = 1; run(): void }
 *   interface Mod { readonly id: 1; run(): void }
 */
export class DeclarationDialect implements Dialect {
  constructor(private readonly emitted: Emitted) {}

  isDylo(unit: Node): boolean {
    return ast.isClassDeclaration(unit) && hasMark(this.emitted.originOf(unit), 'dylo');
  }

  cut(unit: Node, need: Need): Cut {
    if (ast.isSourceFile(unit)) return this.#asNamespace(unit);
    const isDylo = this.isDylo(unit);
    if (isDylo && need.asValue) {
      const problem = `uses the class ${nameOf(unit)} itself, but the consumer has only its interface.`;
      throw problemAt(need, problem, 'Use the type of its instances, or tag this /** @impl */.');
    }
    const edits = withoutModifiers(unit, [...STATEMENT_MODIFIERS, ...(isDylo ? ['abstract'] : [])]);
    if (ast.isClassDeclaration(unit)) edits.push(...this.#classEdits(unit, isDylo, need.asValue));
    const isType = isDylo || ast.isInterfaceDeclaration(unit) || ast.isTypeAliasDeclaration(unit);
    const wrap = (text: string, name: string): string => {
      if (ast.isVariableDeclaration(unit)) return `declare const ${text};`;
      const declaration = withName(unit, isDylo ? text.replace('class', 'interface') : text, name);
      return isType || ast.isImportEqualsDeclaration(unit) ? declaration : `declare ${declaration}`;
    };
    return { start: unit.getStart(), edits, wrap: (text, name) => docOf(unit) + wrap(text, name) };
  }

  needOf({ node }: Reference, place: Node, need: Need): Omit<Need, 'trail'> {
    const asValue = [node, ...enclosingNodes(node)].some(
      (outer) =>
        (ast.isTypeQueryNode(outer) && node.end <= outer.exprName.end) ||
        (ast.isImportTypeNode(outer) && outer.isTypeOf) ||
        ast.isComputedPropertyName(outer) ||
        // A class inherits its base's constructor and statics.
        (need.asValue &&
          ast.isExpressionWithTypeArguments(outer) &&
          outer.expression === node &&
          ast.isClassDeclaration(outer.parent.parent)),
    );
    return { at: this.emitted.originOf(place), asValue };
  }

  #asNamespace(source: SourceFile): Cut {
    const members = exportsOf(this.emitted.view, source)
      .filter(({ name, isImpl }) => !isImpl && !name.startsWith(EXPOSED_PREFIX))
      .map((member) => {
        const isDylo = member.binding.units.some((unit) => this.isDylo(unit));
        return isDylo ? { ...member, name: member.name.replace(/Impl$/, ''), isValue: false } : member;
      });
    const wrap: Cut['wrap'] = (_, name, names) => {
      const list = members.map(
        (one) => `${one.isValue ? '' : 'type '}${exportedAs(names.of(one.binding), one.name)}`,
      );
      return `declare namespace ${name} {\n    export { ${list.join(', ')} };\n}`;
    };
    return { start: source.end, members, wrap };
  }

  #classEdits(unit: ClassDeclaration, isDylo: boolean, isConstructible: boolean): Edit[] {
    const heritage = (unit.heritageClauses ?? []).flatMap((clause) => {
      if (clause.token === ast.SyntaxKind.ImplementsKeyword) return removal(clause);
      return isDylo ? this.#baseAsType(clause.types[0]!) : [];
    });
    // One mark covers all of a method's overloads, and both accessors.
    const marked = (isConstructible ? [] : membersOf(this.emitted.originOf(unit))).filter(
      (member) => !hasModifier(member, 'static') && hasMark(member, 'impl'),
    );
    const implNames = new Set(marked.map(nameOf));
    const members = unit.members.flatMap((member): Edit[] => {
      const isConstructor = ast.isConstructorDeclaration(member);
      const isKept = isConstructible
        ? isConstructor || isPublic(member) || hasModifier(member, 'protected')
        : !isConstructor && isPublic(member) && !hasModifier(member, 'static');
      if (!isKept || implNames.has(nameOf(member))) return [removal(member)];
      if (!isDylo) return [];
      const edits = withoutModifiers(member, CLASS_ONLY_MODIFIERS);
      if (!ast.isPropertyDeclaration(member) || !member.initializer) return edits;
      return [...edits, { start: member.name.end, end: member.initializer.pos, text: ':' }];
    });
    return [...heritage, ...members];
  }

  /** A class can extend any constructor, such as a mixin's result, but an interface only a type. */
  #baseAsType(base: Node): Edit[] {
    const { checker } = this.emitted.view;
    const symbol = ast.isExpressionWithTypeArguments(base) && checker.getSymbolAtLocation(base.expression);
    if (!symbol || checker.getSymbolFlags(symbol) & ts.SymbolFlags.Type) return [];
    return [insertion(base.getStart(), 'InstanceType<typeof '), insertion(base.end, '>')];
  }
}
