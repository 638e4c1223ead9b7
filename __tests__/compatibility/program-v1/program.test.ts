import path from 'node:path';
import { succeed } from '../../support/project';

// frozen/lib is what version 0.1.0 made of frozen/src. It is never compiled again: every later runtime must run it.
test('a program compiled by the first release runs', () => {
  expect(JSON.parse(succeed(process.execPath, [path.join(__dirname, 'frozen/lib/main.js')]))).toEqual({
    codec: ['Order', 'object', true, 'CodecError Decode lines 0 count'],
    calls: [
      true,
      10,
      22,
      'DynamicCallError WrongSelfType',
      'DynamicCallError NoSuchMethod',
      'DynamicCallError ArgsNotArrayOrObject',
      'DynamicCallError TooFewArgs',
      'DynamicCallError MissingArg',
      'DynamicCallError DeserializeArgError id',
      null,
      'DynamicCallError Consumed',
    ],
    proxy: [
      'low',
      'changed',
      4,
      ['jam'],
      'raw',
      false,
      [
        'set label void -',
        'get label string -',
        'method onChange string -',
        'method count number boxes',
        'method Symbol(Symbol.iterator) Iterator<string, any, any> -',
      ],
      '1970-01-01T00:00:00.000Z',
    ],
    inventory: [
      [
        ['free', 0],
        ['sale', 50],
      ],
      'InventoryError InvalidMetadata',
    ],
    clone: [1, 2, 'mine', true, 2],
    trait: [4, 6, 8],
    globals: ['hello', 40, 42],
  });
});
