import { expect, test } from 'vitest';
import { parseNumberList } from '../../../src/problem/decimal.ts';
import { formatNumber } from '../../../src/studio/ui/numbers.ts';

test.each([
  ['0,90,180', [0, 90, 180]],
  ['0, 90, 180°', [0, 90, 180]],
  ['0; 22,5; 45', [0, 22.5, 45]],
  ['0 22.5 0', [0, 22.5]],
  ['0,90, 180', [0, 90, 180]],
  ['', undefined],
  ['0, ninety', undefined],
])('the list %j reads as %j', (text, angles) => {
  expect(parseNumberList(text)).toEqual(angles);
});

test('rounding spares the whole part of a number', () => {
  expect([12345.6, 0.1 + 0.2, 1 / 3, -2440].map((value) => formatNumber(value, 3))).toEqual([
    '12346',
    '0.3',
    '0.333',
    '-2440',
  ]);
});
