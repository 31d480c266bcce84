import { expect, test } from 'vitest';
import { fileStem } from '../../../src/studio/ui/download.ts';

test('a file name holds no path and is never empty', () => {
  expect(fileStem('../Zoë: 1/2 "tray"')).toBe('Zoë-1-2-tray');
  expect(fileStem('???')).toBe('curvepack');
});
