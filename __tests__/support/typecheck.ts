import path from 'node:path';
import { Project, root, spawn } from './project';
import { rounds } from './rounds';

/** The older one takes seconds for each program. */
export const COMPILERS = rounds(['typescript'], ['typescript-5.9', 'typescript']);

/** What `tsc --strict` of one of the `COMPILERS` prints for a user's program: `''` if it is content. */
export function typeErrors(compiler, files, { link = [], ...compilerOptions } = {}) {
  const options = {
    strict: true,
    noEmit: true,
    skipDefaultLibCheck: true,
    target: 'es2022',
    lib: ['es2022'],
    module: 'node16',
    types: [],
  };
  const project = new Project(
    { 'tsconfig.json': { compilerOptions: { ...options, ...compilerOptions } }, ...files },
    { link },
  );
  const tsc = path.join(root, 'node_modules', compiler, 'bin/tsc');
  const { status, stdout, stderr } = spawn(process.execPath, [tsc], { cwd: project.directory });
  return status === 0 ? '' : stdout + stderr || `tsc exited with ${status}`;
}
