/** A template literal type, such as `` `${number}px` ``, as a run of parts. */
export type Template = readonly TemplatePart[];

export type TemplatePart =
  | { readonly text: string }
  | {
      readonly hole:
        'string' | 'number' | 'bigint' | 'Uppercase' | 'Lowercase' | 'Capitalize' | 'Uncapitalize';
    };

const ANY = String.raw`[\s\S]`;

/** A hole is something of bounded length, then perhaps any number of one class of characters. */
const HOLES: Record<Extract<TemplatePart, { hole: string }>['hole'], [bounded: string, repeated?: string]> = {
  string: ['', ANY],
  number: [String.raw`[+-]?(?:\d{1,64}?(?:\.\d{0,64}?)??|\.\d{1,64}?)(?:[eE][+-]?\d{1,3}?)??`],
  bigint: [String.raw`-?\d{1,4096}?`],
  Uppercase: ['', String.raw`\P{CWU}`],
  Lowercase: ['', String.raw`\P{CWL}`],
  Capitalize: [String.raw`(?!\p{CWU})`, ANY],
  Uncapitalize: [String.raw`(?!\p{CWL})`, ANY],
};

/** The result is valid with and without the `u` flag, and inside a regular expression literal. */
function escape(text: string): string {
  return text.replace(/[$()*+./?[\\\]^{|}]|[^ -~]/g, (character) =>
    /[ -~]/.test(character)
      ? `\\${character}`
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** The template as stretches that each begin with a repeated class, but for the first. */
function stretchesOf(template: Template): { repeated: string; bounded: string }[] {
  const stretches = [{ repeated: '', bounded: '' }];
  for (const part of template) {
    const [bounded, repeated] = 'text' in part ? [escape(part.text)] : HOLES[part.hole];
    stretches.at(-1)!.bounded += bounded;
    if (repeated) stretches.push({ repeated, bounded: '' });
  }
  return stretches;
}

/** A pattern for schemas, free of back references, which many validators lack. */
export function plainPattern(template: Template): string {
  const stretches = stretchesOf(template).map(
    ({ repeated, bounded }) => (repeated && `${repeated}*`) + bounded,
  );
  return `^${stretches.join('')}$`;
}

/** A pattern that takes linear time: each inner stretch keeps its first match, by a lookahead and a back reference. */
export function linearPattern(template: Template): { source: string; flags: string } {
  const stretches = stretchesOf(template).map(({ repeated, bounded }, index, all) => {
    if (index === 0) return bounded;
    return index === all.length - 1 ? `${repeated}*?${bounded}` : `(?=(${repeated}*?${bounded}))\\${index}`;
  });
  const isCased = template.some((part) => 'hole' in part && /^[A-Z]/.test(part.hole));
  return { source: `^${stretches.join('')}$`, flags: isCased ? 'u' : '' };
}
