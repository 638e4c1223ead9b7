// Babel and bundlers let CommonJS projects use packages that export only to `import`, so those must have types too.

type Entry = unknown;

const isObject = (value: Entry): value is Record<string, Entry> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** An entry of `exports`, with a last resort for `require` if it has nothing for it. */
function withLastResort(entry: Entry): Entry {
  if (!isObject(entry)) return entry;
  if (Object.keys(entry).some((key) => /^[.#]/.test(key)))
    return Object.fromEntries(
      Object.entries(entry).map(([subpath, inner]) => [subpath, withLastResort(inner)]),
    );
  const json = JSON.stringify(entry);
  if (!json.includes('"import":') || json.includes('"require":')) return entry;
  return { ...entry, require: JSON.parse(json.replaceAll('"import":', '"require":')) as Entry };
}

/** A `package.json` as the checker is shown it. */
export function lenientManifest(text: string): string {
  if (!text.includes('"import"')) return text;
  try {
    const manifest = JSON.parse(text) as Record<string, Entry>;
    return JSON.stringify({
      ...manifest,
      exports: withLastResort(manifest.exports),
      imports: withLastResort(manifest.imports),
    });
  } catch {
    return text;
  }
}
