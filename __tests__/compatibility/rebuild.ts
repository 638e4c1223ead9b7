import fs from 'node:fs';
import { Project } from '../support/project';

/** Compiles a copy of the program in `folder` with today's dynkit, and returns what it prints. */
export function runRebuilt(folder) {
  const project = new Project({}, { link: ['@types/node'] });
  fs.cpSync(folder, project.directory, { recursive: true });
  const decorators = [require.resolve('@babel/plugin-proposal-decorators'), { version: '2023-11' }];
  return project.build({ plugins: [decorators] }).node('out/src/main.js');
}
