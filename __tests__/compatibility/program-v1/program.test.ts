import path from 'node:path';
import { runRebuilt } from '../rebuild';

// frozen/src follows the manual of an earlier release. It may change only by a step that the changelog gives.
test('a program with every macro runs once it is rebuilt', () => {
  expect(JSON.parse(runRebuilt(path.join(__dirname, 'frozen')))).toEqual({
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
