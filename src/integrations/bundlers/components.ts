// Macros in the <script> blocks of a Vue or Svelte component. The blocks share a scope, so they are expanded as one
// file, in which the markup is blanked out and a marker statement stands for each tag.
import { decode, encode, type SourceMapLine } from '@jridgewell/sourcemap-codec';
import type { ExpandedFile, Expander, Output } from '../engine/expander.js';

export const COMPONENT_FILE = /\.(vue|svelte)$/;

/** Where a block's code starts and ends, and the attributes of its tag. */
interface Script {
  readonly start: number;
  readonly end: number;
  readonly attributes: string;
}

const COMMENT_OR_SCRIPT = /<!--[^]*?-->|(<script(\s(?:"[^"]*"|'[^']*'|[^"'>])*)?>)([^]*?)<\/script\s*>/g;
/** No longer than `<script>`, so that the code keeps its place. */
const MARKER = ';$dk$;';
const MARKER_LINE = '$dk$;';

function scriptsIn(text: string): Script[] {
  return [...text.matchAll(COMMENT_OR_SCRIPT)].flatMap(
    ({ 1: tag, 2: attributes = '', 3: code = '', index }) => {
      if (tag === undefined || /\s(src|type)=/.test(attributes)) return [];
      return { start: index + tag.length, end: index + tag.length + code.length, attributes };
    },
  );
}

function onlyScripts(text: string, scripts: readonly Script[]): string {
  let from = 0;
  let result = '';
  for (const { start, end } of scripts) {
    const gap = text.slice(from, start).replace(/[^\r\n]/g, ' ');
    // The first line of the tag always has room for the marker.
    const at = text.lastIndexOf('<script', start - 1) - from;
    result += gap.slice(0, at) + MARKER + gap.slice(at + MARKER.length) + text.slice(start, end);
    from = end;
  }
  return result;
}

/** A line of output, with its part of the source map. */
type Line = readonly [text: string, mappings: SourceMapLine];

/** The expansion's lines: those before the first marker, and then those of each block. */
function linesByBlock({ code, map }: Output): Line[][] {
  const mappings = decode(map!.mappings);
  const blocks: Line[][] = [[]];
  for (const [index, text] of code.split('\n').entries()) {
    if (text.startsWith(MARKER_LINE)) blocks.push([[text.slice(MARKER_LINE.length), []]]);
    // A type or a doc comment that becomes a string may hold the closing tag.
    else blocks.at(-1)!.push([text.replaceAll('</script', '<\\/script'), mappings[index] ?? []]);
  }
  return blocks;
}

function markupLines(text: string, start: number, end: number): Line[] {
  const before = text.slice(0, start).split('\n');
  const [line, column] = [before.length - 1, before.at(-1)!.length];
  const wordsOf = (markup: string): number[] =>
    [...markup.matchAll(/\w+|[^\w\s]/g)].map(({ index }) => index);
  return text
    .slice(start, end)
    .split('\n')
    .map((markup, row) => [
      markup,
      wordsOf(markup).map((at) => [at, 0, line + row, at + (row ? 0 : column)]),
    ]);
}

/** The block whose declarations the other can see: Vue's without `setup`, or Svelte's with `module`. */
function outerBlock(file: string, scripts: readonly Script[]): number {
  const isOuter = ({ attributes }: Script): boolean =>
    file.endsWith('.vue') ? !/\ssetup\b/.test(attributes) : /\bmodule\b/.test(attributes);
  return Math.max(scripts.findIndex(isOuter), 0);
}

function reassemble(file: string, text: string, scripts: readonly Script[], expansion: Output): Output {
  const [prelude = [], ...blocks] = linesByBlock(expansion);
  blocks[outerBlock(file, scripts)]!.unshift(...prelude);
  const lines = [
    ...scripts.flatMap(({ start }, index) => [
      ...markupLines(text, scripts[index - 1]?.end ?? 0, start),
      ...blocks[index]!,
    ]),
    ...markupLines(text, scripts.at(-1)!.end, text.length),
  ];
  const mappings = encode(lines.map(([, segments]) => segments));
  return {
    code: lines.map(([line]) => line).join('\n'),
    map: { ...expansion.map!, sources: [file], sourcesContent: [text], mappings },
  };
}

function expandComponent(expander: Expander, file: string, text: string): ExpandedFile | undefined {
  const scripts = scriptsIn(text);
  const languages = scripts.map(({ attributes }) => /\slang=["']?(\w+)/.exec(attributes)?.[1]);
  const extension = ['tsx', 'ts', 'jsx'].find((language) => languages.includes(language)) ?? 'ts';
  const expansion = expander.expand(`${file}.${extension}`, onlyScripts(text, scripts));
  if (!expansion) return undefined;
  const { result, dependencies } = expansion;
  if (!(result instanceof Error)) return { result: reassemble(file, text, scripts, result), dependencies };
  const message = result.message.replace(/\.(vue|svelte)\.[jt]sx?\b/g, '.$1').replaceAll(MARKER, '');
  return { result: Object.assign(new Error(message), { name: result.name, stack: message }), dependencies };
}

/** Like `Expander.expand`, for a component too. */
export function expandAnyFile(expander: Expander, file: string, text: string): ExpandedFile | undefined {
  return COMPONENT_FILE.test(file) ? expandComponent(expander, file, text) : expander.expand(file, text);
}
