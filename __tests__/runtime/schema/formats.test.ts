import { isIPv4, isIPv6 } from 'node:net';
import { fullFormats } from 'ajv-formats/dist/formats';
import * as internal from 'dynkit/internal/0.2-or-rebuild';
import fc from 'fast-check';
import { nodeRequire, root } from '../../support/project';
import { rounds } from '../../support/rounds';

const label = (length) => 'a'.repeat(length);

// `onlyAjv` and `onlyOurs` are the deliberate differences that the manual lists.
const FORMATS = {
  email: {
    test: internal.isEmail,
    good: ['ada@example.com', "o'neil+tag@mail.ex-ample.co.uk", `${label(64)}@${label(63)}.io`],
    bad: ['', 'a@b', 'a..b@c.de', '.a@c.de', 'a@-c.de', 'a@c.de.', '"a b"@c.de', 'a@[1.2.3.4]', 'é@c.de'],
    onlyAjv: [`${label(65)}@c.de`, `a@${label(64)}.de`, `a@b.${label(64)}`, `a@${'b.'.repeat(126)}c`],
  },
  uri: {
    test: internal.isUri,
    good: ['https://u:p@example.com:80/a%20b?c=/?#d', 'urn:isbn:1', 'file:///a', 'x://[::1]/', 'x://[v1.a]'],
    bad: ['', '/a', '//a.b', '1a:b', 'x://a b', 'x:%2', 'x:a#b#c', 'x://[::g]/', 'x:/a[0]', 'x://é.fr'],
    onlyAjv: ['http://host:port/', 'http://a@b@c/'],
    onlyOurs: ['about:', 'magnet:?xt=1'],
  },
  uuid: {
    test: internal.isUuid,
    good: ['00000000-0000-0000-0000-000000000000', '0189F7EA-ae2f-7c3b-8a11-5d6e7f8091a2'],
    bad: ['', '0189f7eaae2f7c3b8a115d6e7f8091a2', '0189f7ea-ae2f-7c3b-8a11-5d6e7f8091ag'],
    onlyAjv: ['urn:uuid:00000000-0000-0000-0000-000000000000'],
  },
  date: {
    test: internal.isDate,
    good: ['2024-02-29', '2000-02-29', '0000-02-29', '2023-12-31', '2023-04-30'],
    bad: ['2023-02-29', '1900-02-29', '2024-02-30', '2023-04-31', '2023-13-01', '2023-1-1', '2023-01-00'],
  },
  time: {
    test: internal.isTime,
    good: ['08:30:00Z', '08:30:00.123456z', '23:59:60Z', '15:59:60-08:00', '00:29:60+00:30'],
    bad: ['08:30:00', '24:00:00Z', '22:59:60Z', '23:59:60+01:00', '08:30Z', '08:30:00+24:00'],
    onlyAjv: ['08:30:00+01', '08:30:00+0100'],
  },
  'date-time': {
    test: internal.isDateTime,
    good: ['2024-02-29T08:30:00Z', '1998-12-31t23:59:60.5z', '2024-01-01T00:00:00-23:59'],
    bad: ['2023-02-29T08:30:00Z', '2024-01-01T08:30:00', '2024-01-01', '2024-01-01T12:00:60Z'],
    onlyAjv: ['2024-01-01 08:30:00Z', '2024-01-01T08:30:00+0100'],
  },
  duration: {
    test: internal.isDuration,
    good: ['P1Y2M3DT4H5M6S', 'P2W', 'PT0S', 'PT1H5S', 'P1Y2D'],
    bad: ['P', 'PT', 'P1DT', 'P1S', 'P1Y2W', 'P2D1Y', 'PT1.5S', '-P1D', 'p1d'],
  },
  hostname: {
    test: internal.isHostname,
    good: ['localhost', '1a.xn--bcher-kva.example', 'example.com.', `${label(63)}.io`, 'a.'.repeat(127)],
    bad: ['', '.', 'a..b', '-a', 'a-', 'a_b', label(64), `${'a.'.repeat(126)}ab`, 'bücher.de'],
  },
  ipv4: {
    test: internal.isIpv4,
    good: ['0.0.0.0', '255.249.199.10'],
    bad: ['1.2.3', '1.2.3.', '1.2.3.4.', '1.2.3.4.5', '256.0.0.1', '01.2.3.4', '1.2.3.4/8'],
  },
  ipv6: {
    test: internal.isIpv6,
    good: ['::', '::1', '1:2:3:4:5:6:7:8', '1:2:3:4:5:6:7::', '::ffff:1.2.3.4', '1:2:3:4:5:6:1.2.3.4'],
    bad: ['', ':::', '1::2::3', '1:2:3:4:5:6:7', '1:2:3:4::5:6:7:8', '12345::', 'fe80::1%eth0', '1.2.3.4'],
  },
};

function ajvTest(name) {
  const format = fullFormats[name].validate ?? fullFormats[name];
  return typeof format === 'function' ? format : (text) => format.test(text);
}

/** The samples, with a few characters replaced, added or removed. */
function nearMisses(samples) {
  const edit = fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom('', ...'0123569afTZPMW:.-+@/%[#'.split('')));
  return fc.tuple(fc.constantFrom(...samples), fc.array(edit, { maxLength: 3 })).map(([sample, edits]) =>
    edits.reduce((text, [place, removed, added]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + added + text.slice(at + removed);
    }, sample),
  );
}

describe.each(Object.entries(FORMATS))(
  '%s',
  (name, { test: fits, good, bad, onlyAjv = [], onlyOurs = [] }) => {
    const ajv = ajvTest(name);

    test('takes and refuses what its RFC does', () => {
      const all = [...good, ...bad, ...good.map((text) => `${text}\n`), ...onlyAjv, ...onlyOurs];
      expect(all.filter((text) => fits(text))).toEqual([...good, ...onlyOurs]);
      expect(all.filter((text) => ajv(text))).toEqual([...good, ...onlyAjv]);
    });

    test('differs from ajv-formats only in the listed ways', () => {
      const listed = {
        email: /^[^@]{65}|[^@.]{64}[^@]*$/,
        uri: /^[^:]*:(?:$|[?#]|\/\[|\/[^/]*@\[|\/\/[^/?#]*[:@])/,
        time: /[+-]\d\d(?:\d\d)?$|^(?:2[4-9]|[3-9])|^..:[6-9]/,
        'date-time': /[+-]\d\d(?:\d\d)?$|T(?:2[4-9]|[3-9])|T..:[6-9]/i,
      }[name];
      const agrees = (text) => fits(text) === ajv(text) || !!listed?.test(text);
      fc.assert(fc.property(nearMisses(good), agrees), { seed: 1, numRuns: rounds(300, 2000) });
    });

    test('answers for megabytes of near misses', () => {
      for (const sample of good.slice(0, 1))
        for (const at of [0, 1, sample.length >> 1, sample.length - 1])
          for (const filler of ['1', 'a.', '%20'])
            expect(
              fits(`${sample.slice(0, at)}${filler.repeat(rounds(2 ** 18, 2 ** 20))}${sample.slice(at)} `),
            ).toBe(false);
    });
  },
);

test('a valid text may be of any length', () => {
  expect(internal.isUri(`data:text/plain,${'%20'.repeat(4e6)}`)).toBe(true);
  expect(internal.isUri(`x://${'a'.repeat(12e6)}`)).toBe(true);
  expect(internal.isTime(`00:00:00.${'1'.repeat(12e6)}Z`)).toBe(true);
  expect(internal.isDuration(`P${'1'.repeat(12e6)}D`)).toBe(true);
});

test("addresses agree with Node's own parser", () => {
  const agrees = (text) =>
    internal.isIpv4(text) === isIPv4(text) && internal.isIpv6(text) === (isIPv6(text) && !text.includes('%'));
  const samples = [...FORMATS.ipv4.good, ...FORMATS.ipv6.good];
  fc.assert(fc.property(nearMisses(samples), agrees), { seed: 1, numRuns: rounds(500, 3000) });
});

test('a bundle holds only the formats that it uses', () => {
  const bundle = (name) => {
    const stdin = { contents: `export { ${name} } from 'dynkit/internal/0.2-or-rebuild';`, resolveDir: root };
    return nodeRequire('esbuild').buildSync({ stdin, bundle: true, format: 'esm', write: false })
      .outputFiles[0].text;
  };
  const formatsIn = (code) =>
    code.match(/var (HOSTNAME|MAILBOX|IPV4|SCHEME|UUID|DATE|TIME|DATE_TIME|DURATION)\d? /g);
  expect(formatsIn(bundle('isEmail'))).toEqual(['var MAILBOX ']);
  expect(formatsIn(bundle('isUuid'))).toEqual(['var UUID ']);
});
