/** A schema's issues with a value, each as its path and its rule. */
export function faults(schema, json) {
  return (schema.validate(json).issues ?? []).map(({ path, rule }) => `${path.join('.')} ${rule}`);
}
