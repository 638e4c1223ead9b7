// The types that `tsc` infers for a macro's result name `dynkit`, which the users of a library may not have.
import type { Node } from '@babel/types';
import { Problem, problemsIn } from '../model/problem.js';
import type { Manifest } from '../packages/package.js';
import { isInstalled } from '../files/paths.js';
import type { Diagnostic } from '../report/diagnostics.js';
import { LIGHT_RUNTIME, runtimePackageOf } from '../packages/runtime-package.js';
import { readEmittedDeclarations } from '../read/index.js';
import type { MacroFile } from './file.js';

const COMMENT = /^\s*\/\*\*[^]*?\*\//gm;
/** In the compiler's output, only a top-level statement starts a line with a word. */
const STATEMENT_START = /^(?=\w)/m;
const DECLARED_NAME = /\b(?:const|let|var|function|class|namespace) ([^\s:<(]+)/;
const TYPE_OF_DYNKIT = /\bimport\("dynkit(?:\/\w+)?"[^)]*\)\.(\w+)/;

/** Whether the package's users get no dynkit, and its declarations come from something other than `dynkit build`. */
function isAtRisk(manifest: Manifest): boolean {
  const { dependencies, peerDependencies, scripts = {} } = manifest;
  return (
    runtimePackageOf(manifest) === LIGHT_RUNTIME &&
    !manifest.private &&
    !('dynkit' in { ...dependencies, ...peerDependencies }) &&
    !Object.values(scripts).some((script) => /\bdynkit build\b/.test(script))
  );
}

function declarationsOf(file: MacroFile): string {
  const { types, exports } = file.package.manifest;
  const shipsTypes = types !== undefined || JSON.stringify(exports ?? '').includes('"types"');
  try {
    return readEmittedDeclarations(file.source, shipsTypes);
  } catch (error) {
    // A project that the checker cannot open still builds, as long as its macros read no types.
    problemsIn(error);
    return '';
  }
}

function nodeOf({ program }: MacroFile, name: string): Node | undefined {
  const { body } = program.node;
  // The compiler makes up a name for the value of `export default`.
  return (
    program.scope.getBinding(name)?.identifier ?? body.find(({ type }) => type === 'ExportDefaultDeclaration')
  );
}

/** A warning for each export whose declaration would need a package that the library's users lack. */
export function declarationWarnings(file: MacroFile): Diagnostic[] {
  if (isInstalled(file.path) || !/\.(tsx|[cm]?ts)$/.test(file.path) || !isAtRisk(file.package.manifest))
    return [];
  const statements = declarationsOf(file).replace(COMMENT, '').split(STATEMENT_START);
  return statements.flatMap((statement) => {
    const type = TYPE_OF_DYNKIT.exec(statement)?.[1];
    if (!type) return [];
    const node = nodeOf(file, DECLARED_NAME.exec(statement)?.[1] ?? '');
    const problem = new Problem(
      `tsc will declare this export with \`import("dynkit").${type}\`, but the package's users get only ${LIGHT_RUNTIME}.`,
      'Write the declarations with `dynkit build --emitDeclarationOnly`, from a script in package.json.\n' +
        `Or annotate the export, and import \`${type}\` from '${LIGHT_RUNTIME}'.`,
    );
    return [{ origin: 'dynkit', use: node && file.locationOf(node), problem }];
  });
}
