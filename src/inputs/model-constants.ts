// The model's constants, such as the rows of its tables, are compared by identity and may hold functions.
// So what is stored refers to them by name, as in `scalars.js.SCALARS.2`.
import { readdirSync } from 'node:fs';
import path from 'node:path';

const MODEL = path.join(__dirname, '../model');

interface Constants {
  readonly names: Map<object, string>;
  readonly byName: Map<string, object>;
}

let constants: Constants | undefined;

export function modelConstants(): Constants {
  if (constants) return constants;
  const { names, byName } = (constants = { names: new Map(), byName: new Map() });
  const add = (name: string, value: unknown): void => {
    if (typeof value !== 'object' || value === null || names.has(value)) return;
    names.set(value, name);
    byName.set(name, value);
    for (const [key, part] of Object.entries(value)) add(`${name}.${key}`, part);
  };
  for (const file of readdirSync(MODEL).sort())
    if (file.endsWith('.js')) add(file, require(path.join(MODEL, file)));
  return constants;
}
