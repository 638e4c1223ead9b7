import path from 'node:path';
import { nodeRequire, root } from '../support/project';

const ts = nodeRequire('typescript-5.9');

/** Generated code is the only user of these. */
const INTERNAL = /^\.\/(internal|package\.json)/;

const entries = Object.entries(nodeRequire('./package.json').exports)
  .filter(([name]) => !INTERNAL.test(name))
  .map(([name, target]) => [name, target.types ?? target.default ?? target])
  .map(([name, file]) => [name, path.join(root, file.replace(/\.js$/, '.d.ts'))]);

const program = ts.createProgram(
  entries.map(([, file]) => file),
  { module: ts.ModuleKind.Node20, types: [] },
);
const checker = program.getTypeChecker();

/** A declaration, and the public members that it declares. */
function withMembers(declaration, name) {
  const members = (declaration.members ?? []).filter(
    (member) =>
      member.name &&
      ts.isIdentifier(member.name) &&
      !(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private),
  );
  return [[name, declaration], ...members.map((member) => [`${name}.${member.name.text}`, member])];
}

test.each(entries)('every name in %s has a doc comment', (_, file) => {
  const module = checker.getSymbolAtLocation(program.getSourceFile(file));
  const whole = module.exports.get('export=');
  const declarations = (whole ? [whole] : checker.getExportsOfModule(module))
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol))
    // An object that is exported whole has no name of its own.
    .filter(({ name }) => name !== '_default')
    .flatMap(({ declarations: all = [], name }) =>
      all.filter((one) => !ts.isModuleDeclaration(one)).flatMap((one) => withMembers(one, name)),
    );
  const bare = declarations.filter(([, node]) => ts.getJSDocCommentsAndTags(node).length === 0);
  expect(
    bare.map(([name, node]) => `${name} in ${path.relative(root, node.getSourceFile().fileName)}`),
  ).toEqual([]);
});
