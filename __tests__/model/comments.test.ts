// Comments as people type them. Each gives the tags that were meant, or an error.
import { nodeRequire, Project } from '../support/project';

const { readAttributes } = nodeRequire('./dist/src/model/attributes.js');

function read(comment, { place = 'member', ...more } = {}) {
  const text = `{\n${comment}\nname;}`;
  const span = { file: 'a.ts', text, leadingAt: [1], trailingAt: [text.length - 1], ...more };
  const { attributes, errors } = readAttributes(place, [[span]]);
  const mistakes = attributes.valueTags.flatMap(({ mistake }) => mistake?.[0] ?? []);
  return {
    ...attributes,
    tags: Object.fromEntries(attributes.tags),
    values: attributes.valueTags.map(({ name, text: value }) => `${name} ${value}`.trim()),
    errors: [...errors.map(({ problem }) => problem), ...(place === 'member' ? [] : mistakes)],
  };
}

const block = (...lines) => `/**\n${lines.map((line) => ` * ${line}\n`).join('')} */`;

describe('a mark', () => {
  test.each([
    '/** @skip */',
    '/**@skip*/',
    '/*** @skip **/',
    '/** Pays. @skip */',
    '/** Pays.@skip */',
    '/** Pays (slowly.) @mut @skip */',
    '/** @mut, @skip */',
    '/** @mut/@skip */',
    '/** @mut@skip */',
    '/** @skip because it is internal */',
    '/** @skip: internal */',
    '/** @role admin @skip */',
    '/** Old. @deprecated Use v2. @skip */',
    '/** @deprecated Use v2. @skip. */',
    '/** Old. @deprecated @skip @since 2 */',
    '/** Installs @acme/cli and runs it. @skip */',
    '/** 支払う。@skip */',
    block('Pays', '@skip'),
    block('Pays', '@skip').replaceAll('\n', '\r\n'),
    block('Pays', '', '@skip since it is slow'),
    block('@param amount in cents', '@skip'),
    block('Marks:', '- @skip'),
    block('```', 'A block that is never closed.', '@skip'),
  ])('%j counts', (comment) => {
    expect(read(comment).errors).toEqual([]);
    expect(read(comment).marks.has('skip')).toBe(true);
  });

  const PROSE = [
    '/** Never @skip the audit. */',
    '/** Do not @skip. */',
    '/** Pays. @skip is not allowed here. */',
    '/** Pays (@skip). */',
    '/** @consumes application/json */',
    '/** @sql select * from users limit 1 offset @skip */',
    block('Callers must never', '@skip the audit.'),
    block('Callers must never @skip', 'the audit.'),
  ];

  test.each([...PROSE, '/** Callers must never @skip */', '/** @mut @deprecated Use v2 @skip */'])(
    '%j could be a word, and is an error',
    (comment) =>
      expect(read(comment).errors).toEqual([expect.stringMatching(/^@\w+ could be a tag, or a part of/)]),
  );

  test.each(PROSE)('%j is prose in an installed package', (comment) => {
    const { marks, errors } = read(comment, { isInstalled: true });
    expect([[...marks], errors]).toEqual([[], []]);
  });

  test('at the end of a line counts in an installed package', () => {
    expect(read('/** Wipes it all @mut */', { isInstalled: true }).marks.has('mut')).toBe(true);
  });

  test.each([
    ['/** @Skip */', 'the mark is spelt @skip'],
    ['/** Old. @deprecated Use v2. @SKIP */', 'the mark is spelt @skip'],
    ['/** @sikp */', 'the mark is spelt @skip'],
    ['/** @mutt */', 'the mark is spelt @mut'],
    ['/** @consume */', 'the mark is spelt @consumes'],
    ['// @skip', 'outside a doc comment'],
    ['/// @Skip: not serialisable', 'outside a doc comment'],
    ['// internal, @skip', 'outside a doc comment'],
    ['/* @mut */', 'outside a doc comment'],
    ['/** @role admin */ /* @role owner */', '@role has no effect outside a doc comment'],
  ])('%j is an error', (comment, words) =>
    expect(read(comment).errors).toEqual([expect.stringContaining(words)]),
  );

  test.each([
    '/** Never `@skip` it. */',
    '/** Never ``@skip`` it, nor "@skip" it. */',
    '/** Mail a@skip.example, or see {@link skip}. */',
    '/** @skipped @put @must */',
    '// A remark about @skip is no mark.',
    '// /** @skip */ old(): void;',
    '// @ts-expect-error\n// @todo rename\n// @HACK\n// @eslint-disable-line\n// @jest-environment node\n// @public',
    '// @Get()\n// @debounce(5)\n// @ada: why?\n// Ask @bob',
    block('Mark it so:', '```ts', '@skip', '```'),
  ])('%j is none', (comment) => {
    const { marks, errors } = read(comment);
    expect([[...marks], errors]).toEqual([[], []]);
  });
});

describe("a program's own tags", () => {
  const parameterNames = ['id', 'skip', 'role'];

  test.each([
    ['/** @cached @role admin */', { cached: '', role: 'admin' }],
    ['/** @cached, @role admin **/', { cached: '', role: 'admin' }],
    ['/** @audit orders @role admin */', { audit: 'orders', role: 'admin' }],
    ['/** @audit "big orders" @role admin @cached */', { audit: '"big orders"', role: 'admin', cached: '' }],
    ['/** @route /files/* @role admin */', { route: '/files/*', role: 'admin' }],
    ['/** @roles admin, owner @cached */', { roles: 'admin, owner', cached: '' }],
    ['/** @retry(3, 5) @role admin */', { retry: '(3, 5)', role: 'admin' }],
    ['/** Removes a user @role admin */', { role: 'admin' }],
    ['/** @deprecated Use v2 @role admin */', { deprecated: 'Use v2', role: 'admin' }],
    ['/** @why It is slow. @role admin */', { why: 'It is slow.', role: 'admin' }],
    ['/** @note Ask @ada about it. */', { note: 'Ask @ada about it.', ada: 'about it.' }],
    [block('@role admin', '@role owner').replaceAll('\n', '\r\n'), { role: 'admin\nowner' }],
    [block('Use it so:', '```ts', '@Injectable() class A {}', '```'), {}],
  ])('%j', (comment, tags) => {
    expect(read(comment).errors).toEqual([]);
    expect(read(comment).tags).toEqual(tags);
  });

  test.each([
    'select * from users where id = @id',
    'select * from users where name=@name and age > @age order by id limit @count offset @skip',
    'insert into users values (@name, @age)',
    'update users set role = @role, visits = visits + @more where id in (@id)',
    "select @id as id from users where mail like 'a @b c'",
    'select *\nfrom users where id =\n@id',
    'exec purge @id',
    'user:@id',
    '"user @id"',
    'select @id',
  ])('%j is one text', (sql) => {
    const { tags, errors } = read(block(...`@sql ${sql}`.split('\n'), '@role admin'), { parameterNames });
    expect([tags, errors]).toEqual([{ sql, role: 'admin' }, []]);
  });

  test.each([
    '/** @audit big orders @role admin */',
    '/** @route GET / @role admin */',
    '/** @sql select * from users where id = @id @role admin */',
    '/** @audit orders @role admin */',
  ])('%j could be text, so it is an error, and a tag in an installed package', (comment) => {
    expect(read(comment, { parameterNames }).errors).toEqual([
      expect.stringContaining('@role could be a tag'),
    ]);
    expect(read(comment, { parameterNames, isInstalled: true }).tags.role).toBe('admin');
  });

  test.each(['@audit orders @admin', '@audit orders, @admin', '@sql select * from users @admin'])(
    '%j is an error if a parameter has that name',
    (text) => {
      expect(read(`/** ${text} */`, { parameterNames: ['admin'] }).errors).toEqual([
        expect.stringContaining('@admin could be a tag'),
      ]);
    },
  );

  test.each(['(@role admin)', '[@role admin]', '**@role admin**'])('%s could be either', (text) => {
    expect(read(`/** Removes it ${text}. */`).errors).toEqual([
      expect.stringContaining('@role could be a tag'),
    ]);
  });

  test.each(["only({ tag: 'role' }, deny)", 'call.tags.role', "call.tags['role']"])(
    'one in a plain comment is an error in a file with %s',
    (use) => {
      const text = `{\n// Wipes. @role admin\nname;}\n${use}`;
      expect(read('// Wipes. @role admin', { text }).errors).toEqual([
        '@role has no effect outside a doc comment.',
      ]);
    },
  );

  test.each(['// @role admin', '/*@role*/', '/*\n * @role admin\n */'])(
    '%j is an error in any file',
    (comment) => {
      expect(read(comment).errors).toEqual(['@role has no effect outside a doc comment.']);
      expect(read(comment, { place: 'field' }).errors).toEqual([]);
    },
  );

  test('@description stands in for a description', () => {
    expect(read('/** @description Pays. */').description).toBe('Pays.');
  });

  test.each([
    ['Installs @acme/cli and runs it.', {}],
    ['Installs\n@types/node first', {}],
    ['Ask @ada about it.', { ada: 'about it.' }],
    ['Ask @ada or @bob about it.', { ada: 'or', bob: 'about it.' }],
  ])('the description %j is kept whole', (description, tags) => {
    expect(read(`/** ${description} */`)).toMatchObject({ description, tags, errors: [] });
  });
});

describe('a constraint', () => {
  const field = (comment, more) => read(comment, { place: 'field', ...more });

  test.each([
    ['/** @minlength 3 @MAXLENGTH 5 */', 'minLength 3', 'maxLength 5'],
    ['/** @minimum 0, @maximum 9. */', 'minimum 0', 'maximum 9'],
    ['/** @minimum 0 **/', 'minimum 0'],
    ['/** Age in years @minimum 0 */', 'minimum 0'],
    ['/** Age in years @minimum 0. */', 'minimum 0'],
    ['/** Age in years @integer @minimum 0. */', 'integer', 'minimum 0'],
    ['/** Where to, @format email. */', 'format email'],
    ['/** @readonly @minimum 1 */', 'minimum 1'],
    ['/** @unit cents per item @minimum 1 */', 'minimum 1'],
    ['/** @isInt @asType integer @type {string} */', 'integer', 'integer'],
    ['/** @pattern ^[\\w.]+@[a-z]+\\.com$ @maxLength 9 */', 'pattern ^[\\w.]+@[a-z]+\\.com$', 'maxLength 9'],
    ['/** @pattern ^[,.@a]+ @b$ */', 'pattern ^[,.@a]+ @b$'],
    ['/** @default "a @minimum b" @minLength 1 */', 'default "a @minimum b"', 'minLength 1'],
    ["/** @default 'en' */", "default 'en'"],
    ['/** @default `10`. */', 'default 10'],
    [block('@default {', '  "a": 1', '}'), 'default {\n  "a": 1\n}'],
    [block('Age @minimum 0', 'It is in years.'), 'minimum 0'],
    [block('@minimum 0', '@maximum 9').replaceAll('\n', '\r\n'), 'minimum 0', 'maximum 9'],
    [block('- @minimum 0', '- @maximum 9'), 'minimum 0', 'maximum 9'],
    ['/** @TJS-type integer @type {integer} */', 'integer', 'integer'],
    ['/** Code. @pattern ^[a-z$]+$. */', 'pattern ^[a-z$]+$'],
    ['/** @unit " @minimum 1 */', 'minimum 1'],
    [block('Count @integer', 'Set by the user.'), 'integer'],
    [block('@uniqueItems', 'Set by the user.'), 'uniqueItems'],
    [block('@default', '[1]'), 'default [1]'],
    [block('@format', 'A file of types.')],
    ['/** @format */'],
    ['/** @default undefined */'],
    ['/** @defaultValue the time of day @max power */'],
    ['/** Without it, the @default value is used. */'],
    ['/** A `@minimum` would be too strict. */'],
    ['// /** @minimum 0 */ old: number;'],
  ])('%j is read', (comment, ...values) => expect(field(comment)).toMatchObject({ values, errors: [] }));

  test.each([
    ['/** Has @minimum 0 at times. */', 'part of a sentence'],
    ['/** Has @minimum 0 at times */', 'part of a sentence'],
    ['/** Age (@minimum 0) */', 'part of a sentence'],
    ['/** Size, @default 5 if it is left out. */', 'part of a sentence'],
    ['/** Code @pattern abc? */', 'part of a sentence'],
    [block('It has @minimum 0', 'only at times.'), 'part of a sentence'],
    ['// @minimum 0', 'outside a doc comment'],
    ['/* @default 1 */', 'outside a doc comment'],
    ['/** @minLenght 3 */', '@minLenght is no constraint'],
    ['/** @min-length 3 */', '@min-length is no constraint'],
    ['/** @maximun 3 */', '@maximun is no constraint'],
    ['/** @min 0 */', '@min is no constraint'],
    ['/** @min(3) */', '@min is no constraint'],
    ['/** @minimum3 */', '@minimum3 is no constraint'],
    ['/** @items.minimum 3 */', '@items is no constraint'],
    ['/** @defualt 1 */', '@defualt is no constraint'],
    ['/** @minProperties 1 */', '@minProperties is no constraint'],
  ])('%j is an error, and prose in an installed package', (comment, words) => {
    expect(field(comment).errors).toEqual([expect.stringContaining(words)]);
    expect(field(comment, { isInstalled: true })).toMatchObject({ values: [], errors: [] });
  });
});

describe('a tag in braces, or with a space after its @', () => {
  test.each([
    ['/** {@minimum 1} */', 'field', '{@minimum}'],
    ['/** The size, {@minimum 1} or {@link more}. */', 'field', '{@minimum}'],
    ['/** {@pattern ^a{2}$} */', 'field', '{@pattern}'],
    ['/** @ minimum 1 */', 'field', '@ minimum'],
    ['/** The size. @ minimum 1 */', 'field', '@ minimum'],
    ['/** @integer @ minimum 1 */', 'field', '@ minimum'],
    [block('The size', '@ default 1'), 'field', '@ default'],
    ['/** {@skip} */', 'member', '{@skip}'],
    ['/** @ mut */', 'member', '@ mut'],
    ['/** @ role admin */', 'member', '@ role'],
    ['/** {@role admin} */', 'member', '{@role}'],
    ['/** Wipes it, see {@link save}. {@admin} */', 'member', '{@admin}'],
    ['/** {@role admin} */', 'service', '{@role}'],
    ['/** { @role admin } */', 'member', '{ @role}'],
  ])('%j is an error', (comment, place, written) => {
    expect(read(comment, { place }).errors).toContain(`${written} is not a tag, so it has no effect.`);
    expect(read(comment, { place, isInstalled: true }).errors).toEqual([]);
  });

  test.each([
    '/** Paid @ minimum wage, 5 @ maximum 3 a day. */',
    '/** See {@link skip}, {@code x} and {@inheritDoc}. */',
    '/** {@linkcode a} {@linkplain b} {@tutorial c} {@label D} {@includeCode ./e.ts} {@literal <} {@see f} */',
    '/** Not `{@minimum 1}`. */',
    '/** @returns user @ host */',
    '/** Runs daily. @ 5 pm. */',
  ])('%j is text', (comment) => {
    for (const place of ['field', 'member']) expect(read(comment, { place }).errors).toEqual([]);
  });

  test('a parameter in braces that is joined to a text is a placeholder', () => {
    const { tags, errors } = read('/** @route /users/{@id} */', { parameterNames: ['id'] });
    expect([tags, errors]).toEqual([{ route: '/users/{@id}' }, []]);
  });

  test('on an interface, it stops a proxy and not a codec', () => {
    const head = `import { dynamic_proxy, type_of } from 'dynkit/macro';
      /** {@role admin} */ interface Vault { secret: string }`;
    const project = new Project({
      'proxy.ts': `${head} dynamic_proxy<Vault>();`,
      'codec.ts': `${head} type_of<Vault>({ codecs: true });`,
    });
    expect(project.error('proxy.ts')).toContain('{@role} is not a tag');
    expect(project.warnings('codec.ts')).toBe('');
  });
});
