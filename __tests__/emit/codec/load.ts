import { nodeRequire } from '../../support/project';

/** Compiles these files of a project, and gives the exports of the first, which runs in this process. */
export function load(project, ...files) {
  const outputOf = (file) => `out/${file.replace(/\.ts$/, '.js')}`;
  project.write(Object.fromEntries(files.map((file) => [outputOf(file), project.compile(file)])));
  return nodeRequire(project.path(outputOf(files[0])));
}
