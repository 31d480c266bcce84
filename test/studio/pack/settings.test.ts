import { expect, test } from 'vitest';
import { parseSettings, useSettings } from '../../../src/studio/pack/settings.ts';
import { BLANK_PROBLEM, openProject } from '../../../src/studio/state/store.ts';

test('stored settings come back as they were', () => {
  const settings = { time: 2.5, seed: 0, strategy: 'paper', threads: 3, watch: false };
  expect(parseSettings(JSON.stringify(settings))).toEqual(settings);
});

test.each([undefined, '{', 'null', '7', '{"time":-1,"seed":1.5,"strategy":"newer","threads":"2","watch":0}'])(
  'the stored settings %s give the defaults',
  (text) => expect(parseSettings(text)).toEqual({ seed: 1, strategy: 'auto', watch: true }),
);

test('epsilon does not follow to another project, but the seed does', () => {
  useSettings.setState({ epsilon: 2, seed: 7 });
  openProject({ problem: BLANK_PROBLEM });
  expect(useSettings.getState()).toMatchObject({ epsilon: undefined, seed: 7 });
});
