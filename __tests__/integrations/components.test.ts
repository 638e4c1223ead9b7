import { SourceMap } from 'node:module';
import { stripVTControlCharacters } from 'node:util';
import { nodeRequire, Project } from '../support/project';

const project = new Project();
const { handler } = nodeRequire('dynkit/vite')().transform;
const expand = (file, text) => handler.call({ meta: { watchMode: false } }, text, project.path(file));

const SVELTE = `<h1>Shop</h1>
<script lang="ts">
  const calls = dynamic_call<Shop>();
  const last = 1 /* before
  the end */
</script>
<script module lang="ts">/* after
  the tag */
  import { dynamic_call } from 'dynkit/macro';
  interface Shop { buy(kind: '<\\/script>'): void }
</script>
<p>{calls}</p>
`;

/** Where `word` is in a text: its line and column, from 0. */
function placeOf(word, text) {
  const lines = text.slice(0, text.indexOf(word)).split('\n');
  return [lines.length - 1, lines.at(-1).length];
}

test('what an expansion shares goes into the block that the other can see', () => {
  const { code } = expand('Shop.svelte', SVELTE);
  const [instance, module, rest] = code.split('</script>');
  expect(instance).not.toContain('import ');
  expect(module).toMatch(/<script module lang="ts">\s+import .* from "dynkit\/internal\/[^"]+"/);
  expect(rest).toBe('\n<p>{calls}</p>\n');
  for (const block of [instance, module]) {
    const options = { configFile: false, parserOpts: { plugins: ['typescript'] } };
    expect(nodeRequire('@babel/core').parseSync(block.replace(/^[^]*?"ts">/, ''), options).errors).toEqual(
      [],
    );
  }
});

test.each(['h1', 'last', 'interface', 'calls}'])(
  'the map leads from %s to its place in the component',
  (word) => {
    const { code, map } = expand('Shop.svelte', SVELTE);
    const { originalLine, originalColumn } = new SourceMap(map).findEntry(...placeOf(word, code));
    expect([originalLine, originalColumn]).toEqual(placeOf(word, SVELTE));
  },
);

test("an error names the component's own line", () => {
  const text = `<template>\n  <p />\n</template>\n<script setup lang="ts" generic="T extends Set<1>">
import { type_of } from 'dynkit/macro';\ntype_of<Missing>();\n</script>`;
  let message;
  try {
    expand('Bad.vue', text);
  } catch (error) {
    message = stripVTControlCharacters(error.message);
  }
  expect(message).toMatch(/Bad\.vue:6:9\n[^]*> 6 \| type_of<Missing>\(\);/);
});

test('a component that only mentions the macros is left alone', () => {
  expect(expand('Docs.vue', "<template>import 'dynkit/macro'</template>")).toBeUndefined();
});
