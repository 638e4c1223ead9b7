// Prints the public surface of the built package: `npm run surface` records it, and a test compares.
const { execFileSync } = require('node:child_process');
const path = require('node:path');
const ts = require('typescript-5.9');
const manifest = require('../package.json');

const root = path.join(__dirname, '..');
const entries = Object.entries(manifest.exports)
  .map(([name, target]) => [path.posix.join(manifest.name, name), target.types ?? target.default ?? target])
  .filter(([name, file]) => !name.startsWith('dynkit/internal') && !file.endsWith('.json'))
  .map(([name, file]) => [name, path.join(root, file.replace(/\.js$/, '.d.ts'))]);

const program = ts.createProgram(
  entries.map(([, file]) => file),
  { module: ts.ModuleKind.Node20, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

const targetOf = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const statementOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node);
const isOurs = (node) =>
  ts.isSourceFile(node.parent ?? {}) && !path.relative(root, node.parent.fileName).includes('node_modules');
const statementsOf = (symbol) => (targetOf(symbol).declarations ?? []).map(statementOf).filter(isOurs);

// Each declaration is printed once, under the first entry that reaches it, whether exported or only mentioned.
const printed = new Set();

function print(statement) {
  if (printed.has(statement)) return;
  printed.add(statement);
  console.log(
    printer
      .printNode(ts.EmitHint.Unspecified, statement, statement.parent)
      .replace(/^(export )?(declare )?/, ''),
  );
  (function visit(node) {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol) statementsOf(symbol).forEach(print);
    ts.forEachChild(node, visit);
  })(statement);
}

for (const [name, file] of entries) {
  const module = checker.getSymbolAtLocation(program.getSourceFile(file));
  const whole = module.exports.get('export=');
  const symbols = whole
    ? [whole]
    : checker.getExportsOfModule(module).sort((a, b) => (a.name < b.name ? -1 : 1));
  console.log(`## ${name}\n\n${symbols.map((symbol) => `- ${symbol.name}`).join('\n')}\n`);
  symbols.flatMap(statementsOf).forEach(print);
  console.log();
}

function printHelp(command) {
  const help = execFileSync(process.execPath, [path.join(root, manifest.bin.dynkit), ...command, '--help'], {
    encoding: 'utf8',
  });
  console.log(`## ${['dynkit', ...command].join(' ')} (command)\n\n${help}`);
  for (const [, name] of (help.split('Commands:')[1] ?? '').matchAll(/^ {2}(\w+)/gm))
    if (name !== 'help') printHelp([...command, name]);
}
printHelp([]);
