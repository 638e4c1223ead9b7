import { Project } from '../support/project';

/** What a check makes of each value, or else the error with which it stops the build. */
export type Outcome = boolean[] | string;

/** An expression for a function that throws on a bad value, and the values to try. */
export type Check = readonly [check: string, values: unknown[]];

/** A file's code. A warning is an error. */
export const compiled = (project: Project, file: string): string =>
  project.transform(file, { options: { warnings: 'error' } }).code;

const PASSES = `const passes = (check) => (value) => {
  try { check(value); return true; } catch (error) { if (!error.issues) throw error; return false; }
};`;

/**
 * The checks of one group share a file, which is quick. They must all build, unless the group has only one. The
 * declarations are global, and are never run.
 */
export function outcomesOf(
  declarations: string,
  groups: readonly (readonly Check[])[],
  { header = '', files = {}, link = [] } = {},
): Outcome[] {
  const sourceOf = (group: readonly Check[]) => {
    const outcomes = group.map(([check, values]) => `${JSON.stringify(values)}.map(passes(${check}))`);
    return `import { dynamic_call, dynamic_proxy, schema_of } from 'dynkit/macro';
      ${header}\n${PASSES}\nconsole.log(JSON.stringify([\n${outcomes.join(',\n')}\n]));`;
  };
  const sources = groups.map((group, index) => [`group${index}.ts`, sourceOf(group)]);
  const project = new Project(
    { ...files, 'declarations.ts': declarations, ...Object.fromEntries(sources) },
    { link },
  );
  return sources.flatMap(([file], index) => {
    try {
      return JSON.parse(project.evaluate(compiled(project, file)));
    } catch (error) {
      if (error.name !== 'MacroError' || groups[index].length > 1) throw error;
      return error.message.replace(`${project.path(file)}: `, '');
    }
  });
}

/** Groups of one check each, for those that may stop the build. */
export const alone = (checks: readonly Check[]) => checks.map((check) => [check]);
