import { expect, test } from 'vitest';
import { button, chooseFromMenu, downloaded, enter, statusIs } from './studioActions.ts';
import { studioOpener } from './studioSupport.ts';

const open = studioOpener();

test('the tour that opens the manual leads from a sketch to a cutting file', async () => {
  const { page } = await open();
  await chooseFromMenu(page, 'New project');
  await button(page, 'Freehand').click();
  const { x, y, width, height } = await page.getByRole('application').first().boundingBox();
  const loop = (angle) => [
    x + width / 2 + 130 * Math.cos(angle),
    y + height / 2 + (80 + 25 * Math.cos(angle)) * Math.sin(angle),
  ];
  await page.mouse.move(...loop(0));
  await page.mouse.down();
  for (let angle = 0.2; angle < 6.6; angle += 0.2) await page.mouse.move(...loop(angle));
  await page.mouse.up();
  await enter(page, 'Width', '60');
  await enter(page, 'Copies', '12');
  await page.getByRole('tab', { name: 'Overlap' }).click();
  await page.getByLabel('Fixed shape').waitFor();
  await page.getByRole('tab', { name: 'Pack' }).click();
  await enter(page, 'Spacing', '2');
  await page.getByLabel('Goal').selectOption({ label: 'Fewest sheets' });
  await button(page, 'Pack').click();
  await page.getByText(/^Density \d/).waitFor();
  await button(page, 'Stop').click();
  await statusIs(page, /^Certified$/);
  const svg = String((await downloaded(page, button(page, 'Export SVG'))).bytes);
  expect(svg).toMatch(/width="[\d.]+mm"/);
  expect(svg.match(/<path /g)).toHaveLength(12);
});
