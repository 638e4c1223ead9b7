const ts = require('typescript');
const { default: transform } = require('typia/lib/transform');

/** Compiles one file with typia's transformer, which runs inside the older TypeScript that bench/ installs. */
function compileWithTypia(workspace, file) {
  const options = { strict: true, target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.NodeNext, types: [] };
  const program = ts.createProgram([workspace.path(file)], options);
  const addDiagnostic = ({ messageText }) => {
    throw new Error(`typia: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
  };
  const before = [transform(program, {}, { addDiagnostic })];
  program.emit(program.getSourceFile(workspace.path(file)), undefined, undefined, false, { before });
}

module.exports = { compileWithTypia };
