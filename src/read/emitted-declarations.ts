import { withoutBom } from '../files/paths.js';
import { readProject, type SourceText } from '../typescript/workspace.js';

/** The declarations that `tsc` would write for a file, or `''` if its tsconfig asks for none and `isWanted` is false. */
export function readEmittedDeclarations(source: SourceText, isWanted: boolean): string {
  return readProject(source, (project) => {
    const program = project.programWith(source.file, withoutBom(source.text));
    const { declaration, composite } = program.getCompilerOptions();
    if (!isWanted && !declaration && !composite) return '';
    const outputs = [...program.getDeclarationEmit([source.file]).outputFiles];
    return outputs.find(([file]) => !file.endsWith('.map'))?.[1].text ?? '';
  });
}
