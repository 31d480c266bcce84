import { expect, test } from 'vitest';
import { shareFragment } from '../../src/studio/project/shareLink.ts';
import { button, downloaded, enter, savedProject, statusIs } from './studioActions.ts';
import { studioOpener } from './studioSupport.ts';

const open = studioOpener();

async function openExample(page, name) {
  await button(page, 'Examples').click();
  await page.getByRole('button', { name }).click();
}

test('a case of the paper opens on its search, which can be stepped, slowed and finished', async () => {
  const { page } = await open();
  await openExample(page, 'Case 2: 10');
  const panel = page.getByRole('region', { name: 'CMA-ES' });
  const figure = (name) => panel.locator(`dt:text-is("${name}") + dd`).innerText();
  const shows = (name) => expect.poll(() => figure(name), { timeout: 60_000 });
  await panel.waitFor();
  await page.reload();
  await enter(page, 'Population', '30');
  await enter(page, 'First step size', '0.8');
  await button(panel, 'Step').click();
  await shows('Generation').toBe('1');
  expect([await figure('Evaluations'), await figure('Step size')]).toEqual(['30', '0.8']);
  await statusIs(page, 'Paused');
  await page.keyboard.press('.');
  await shows('Generation').toBe('2');
  expect(await figure('Evaluations')).toBe('60');

  await panel.getByLabel('Speed').fill('1');
  await button(panel, 'Play').click();
  await shows('Generation').not.toBe('2');
  await panel.getByLabel('Speed').press('End');
  await statusIs(page, /^Certified$/);
  expect(await figure('Fitness')).toBe('0');
  await panel.getByRole('img', { name: /Fitness/ }).waitFor();

  await openExample(page, 'Cookies');
  await panel.waitFor({ state: 'detached' });
  expect(await page.getByLabel('Auto', { exact: true }).isChecked()).toBe(true);
});

test('a sweep leaves the project alone until a thumbnail is opened, and only onto the job that it was made for', async () => {
  const { page } = await open();
  await openExample(page, 'Case 2: 10');
  await page.getByRole('region', { name: 'CMA-ES' }).waitFor();
  await page.getByText('Advanced').click();
  const showSweep = () => page.getByRole('button', { name: /^Sweep/ }).click();
  const copies = () => page.getByLabel('Copies', { exact: true }).inputValue();
  await showSweep();
  await page.getByLabel('Values').fill('2..');
  expect(await button(page, 'Start the sweep').isDisabled()).toBe(true);
  await page.getByLabel('Values').fill('2..4');
  await button(page, 'Start the sweep').click();
  await page.getByText('3 of 3 runs done').waitFor();
  const { bytes } = await downloaded(page, button(page, 'Save CSV'));
  expect(String(bytes)).toMatch(/^count,seed,status,.*evaluations\n2,1,packed,.*\n3,1,packed,.*\n4,1,packed,.*\n$/);
  expect(await copies()).toBe('10');

  await page.getByRole('button', { name: /^Copies 3/ }).click();
  await statusIs(page, /^Certified$/);
  expect((await savedProject(page)).layout.placements).toHaveLength(3);
  expect(await copies()).toBe('3');
  await page.keyboard.press('Control+z');
  await expect.poll(copies).toBe('10');

  await enter(page, 'Spacing', '0.1');
  await showSweep();
  await page.getByText('The project has changed since this sweep').waitFor();
  expect(await page.getByRole('button', { name: /^Copies 3/ }).isDisabled()).toBe(true);
});

test('a part that sticks out of the container opens in Overlap against it', async () => {
  const items = [{ shape: { formula: 'x^2 + (2y)^2 <= 1' }, count: 2 }];
  const at = (x) => ({ item: 0, x, y: 0, angle: 0, mirrored: false, sheet: 0 });
  const hash = shareFragment({
    problem: { format: 'curvepack/1', container: { formula: 'r <= 3' }, items },
    layout: { placements: [at(2.5), at(-1)] },
  });
  const { page } = await open({ hash });
  await page.getByRole('region', { name: 'What is wrong' }).getByRole('listitem').getByRole('button').click();
  await button(page, 'Show in Overlap').click();
  expect(await page.getByLabel('Fixed shape').locator('option:checked').innerText()).toMatch(/container/i);
  await page.getByLabel('Speed').press('End');
  await page.getByText(/deep/).first().waitFor();
});
