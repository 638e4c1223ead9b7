// Babel parses each template once. Filling it in is done here, since Babel's own way copies and validates every
// node by reflection, which took a third of the time of writing code.
import { parse } from '@babel/parser';
import * as t from '@babel/types';

/** What stands in one gap. Only a gap in a list, or one for a statement, takes several nodes. */
export type Filling = t.Node | t.Node[];

type Build<Result> = (fillings: readonly Filling[]) => Result;

const GAP = '$gap';

/** Which gap `node` is, or -1. */
function gapAt(node: t.Node | null): number {
  const name = t.isExpressionStatement(node) ? node.expression : node;
  return t.isIdentifier(name) && name.name.startsWith(GAP) ? Number(name.name.slice(GAP.length)) : -1;
}

function asStatement(node: t.Node): t.Node {
  return t.isStatement(node) ? node : t.expressionStatement(node as t.Expression);
}

function listBuilder(list: readonly (t.Node | null)[]): Build<(t.Node | null)[]> {
  const items = list.map((item) => ({
    gap: gapAt(item),
    isStatement: t.isStatement(item),
    build: item && nodeBuilder(item),
  }));
  return (fillings) => {
    const nodes: (t.Node | null)[] = [];
    for (const { gap, isStatement, build } of items) {
      const filling = gap < 0 ? undefined : fillings[gap];
      if (!Array.isArray(filling)) nodes.push(build && build(fillings));
      else for (const node of filling) nodes.push(isStatement ? asStatement(node) : node);
    }
    return nodes;
  };
}

function gapBuilder(gap: number, isStatement: boolean): Build<t.Node> {
  return (fillings) => {
    const filling = fillings[gap]!;
    if (!Array.isArray(filling)) return isStatement ? asStatement(filling) : filling;
    if (!isStatement) throw new TypeError('A list was put where a template takes one expression.');
    return t.blockStatement(filling as t.Statement[]);
  };
}

function nodeBuilder(node: t.Node): Build<t.Node> {
  const gap = gapAt(node);
  if (gap >= 0) return gapBuilder(gap, t.isStatement(node));
  // Names are the most common nodes, and a literal is much faster than a copy of a node of any kind.
  if (node.type === 'Identifier' && !node.typeAnnotation)
    return () => ({ type: 'Identifier', name: node.name });
  const blank: Record<string, any> = Object.fromEntries(
    Object.entries(node).filter(([, value]) => value !== undefined),
  );
  const children = t.VISITOR_KEYS[node.type]!.filter((key) => blank[key]).map((key) => ({
    key,
    build: Array.isArray(blank[key]) ? listBuilder(blank[key]) : nodeBuilder(blank[key]),
  }));
  return (fillings) => {
    const copy = { ...blank };
    for (const { key, build } of children) copy[key] = build(fillings);
    return copy as t.Node;
  };
}

/** The statements of a template's text. */
export function parseTemplate(code: string): t.Statement[] {
  const file = parse(code, {
    sourceType: 'module',
    allowReturnOutsideFunction: true,
    allowSuperOutsideMethod: true,
    // Each set of dialects has a parser class of its own, and a second class slows the one that reads the user's files.
    plugins: ['typescript'],
  });
  return t.removePropertiesDeep(file).program.body;
}

/** Gives a function that fills in a tagged template. `read` parses its text, with a name in each gap. */
export function templateFiller<Result extends Filling>(
  read: (code: string) => Result,
): (code: TemplateStringsArray, fillings: readonly Filling[]) => Result {
  const builders = new Map<TemplateStringsArray, Build<unknown>>();
  return (code, fillings) => {
    let build = builders.get(code);
    if (!build) {
      const parsed: Filling = read(code.reduce((text, part, index) => `${text}${GAP}${index - 1}${part}`));
      builders.set(code, (build = Array.isArray(parsed) ? listBuilder(parsed) : nodeBuilder(parsed)));
    }
    return build(fillings) as Result;
  };
}
