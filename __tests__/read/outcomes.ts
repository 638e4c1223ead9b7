import { Project } from '../support/project';

/** What a check makes of each value, or else the error with which it stops the build. */
export type Outcome = boolean[] | string;

const RUN = `const passes = (check) => (value) => {
  try { check(value); return true; } catch (error) { if (!error.issues) throw error; return false; }
};
const rows = require('./rows.json');
console.log(JSON.stringify(rows.map(([file, values]) => values.map(passes(require(file).check)))));`;

/**
 * Each check is an expression for a function that throws on a bad value. It has a file of its own, so that one error
 * stops no other. The declarations are global, and are never run.
 */
export function outcomesOf(
  declarations: string,
  rows: readonly (readonly [check: string, values: unknown[]])[],
  { header = '', files = {}, link = [] } = {},
): Outcome[] {
  const imports = `import { dynamic_call, dynamic_proxy, schema_of } from 'dynkit/macro';\n${header}\n`;
  const sources = rows.map(([check], index) => [
    `row${index}.ts`,
    `${imports}export const check = ${check};`,
  ]);
  const project = new Project(
    { ...files, 'declarations.ts': declarations, ...Object.fromEntries(sources) },
    { link },
  );
  const errors = sources.map(([file], index) => {
    try {
      project.write({ [`row${index}.js`]: project.transform(file, { options: { warnings: 'error' } }).code });
      return undefined;
    } catch (error) {
      if (error.name !== 'MacroError') throw new Error(rows[index][0], { cause: error });
      return error.message.replace(`${project.path(file)}: `, '');
    }
  });
  const built = rows.flatMap(([, values], index) => (errors[index] ? [] : [[`./row${index}.js`, values]]));
  project.write({ 'rows.json': built, 'run.js': RUN });
  const verdicts = JSON.parse(project.node('run.js'));
  return errors.map((error) => error ?? verdicts.shift());
}
