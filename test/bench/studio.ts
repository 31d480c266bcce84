// The studio's responsiveness, in a headless Chromium that paints without a graphics card.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import type { Page } from 'playwright-core';
import { readProblemFile } from '../../src/formats/problemFile.ts';
import { shareFragment } from '../../src/studio/project/shareLink.ts';
import { launchBrowser, openStudio, serveSite } from '../browser/harness.ts';
import { COLOURS, colourShare, pictureOf } from '../browser/pixels.ts';
import { button, chooseFromMenu, enter, statusIs } from '../browser/studioActions.ts';
import { built } from '../support/built.ts';
import { benchArguments, median, printHeader, printRow } from './support.ts';

const PAN_FRAMES = 120;
const PATIENCE_MS = 600_000;
const MANY_BOXES = 200_000;
const SOLID_BOXES = 100_000;
const SPEED_STEPS = 1500;
const FORMULA = 'r <= 20 + 4 * cos(7 * theta) and not (x - 3)^2 + (y/0.5)^2 <= 6^2';

const { folder, seeds, only = '' } = benchArguments();
const browser = await launchBrowser();

const problemAt = (path: string) => readProblemFile(readFileSync(join(folder, path))).problem;

/** The main thread's tasks during some work. On a busy machine only their CPU time says much. */
async function tasksDuring(page: Page, work: () => Promise<unknown>): Promise<{ wallMs: number; cpuMs: number }[]> {
  await browser.startTracing(page, { categories: ['toplevel'] });
  await work();
  const { traceEvents } = JSON.parse(String(await browser.stopTracing()));
  const threadOf = ({ pid, tid }) => `${pid} ${tid}`;
  const main = new Set(traceEvents.filter(({ args }) => args?.name === 'CrRendererMain').map(threadOf));
  return traceEvents
    .filter((event) => event.name === 'ThreadControllerImpl::RunTask' && main.has(threadOf(event)))
    .map(({ dur = 0, tdur = 0 }) => ({ wallMs: dur / 1000, cpuMs: tdur / 1000 }));
}

async function withStudio(path: string, work: (page: Page) => Promise<void>) {
  const hash = shareFragment({ problem: problemAt(path) });
  const { page, close } = await openStudio({ browser, hash, serviceWorkers: 'block' });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.getByRole('application').waitFor();
  await work(page);
  await close();
}

async function printLongestTask(page: Page, during: string, work: () => Promise<unknown>) {
  await page.waitForTimeout(500);
  const tasks = await tasksDuring(page, work);
  if (tasks.length === 0) throw new Error('The trace holds no task of the main thread.');
  const longest = (time: 'wallMs' | 'cpuMs') => Math.ceil(tasks.reduce((most, task) => Math.max(most, task[time]), 0));
  printRow(
    `Longest main-thread task, ${during}`,
    `${longest('wallMs')} ms (CPU ${longest('cpuMs')} ms)`,
    'at most 100 ms',
  );
}

/** Runs in the page: a trackpad's wheel event in every frame, so that every frame is painted anew. Gives the seconds. */
async function pan(surface: Element, frames: number) {
  const began = performance.now();
  for (let frame = 0; frame < frames; frame++) {
    surface.dispatchEvent(
      new WheelEvent('wheel', { deltaX: 4 * Math.cos(frame / 5), deltaY: 4 * Math.sin(frame / 5) }),
    );
    await new Promise(requestAnimationFrame);
  }
  return (performance.now() - began) / 1000;
}

async function printPanRate(page: Page, over: string) {
  let seconds = 0;
  const tasks = await tasksDuring(page, async () => {
    seconds = await page.getByRole('application').first().evaluate(pan, PAN_FRAMES);
  });
  const cpuMs = Math.ceil(tasks.reduce((sum, task) => sum + task.cpuMs, 0) / PAN_FRAMES);
  printRow(
    `Panning over ${over}`,
    `${Math.round(PAN_FRAMES / seconds)} frames/s (CPU ${cpuMs} ms a frame)`,
    'at least 30',
  );
}

async function packToTheEnd(page: Page) {
  await button(page, 'Pack').click();
  await page.locator('progress').waitFor();
  await page.locator('progress').waitFor({ state: 'detached' });
}

async function scriptSize() {
  const { page, context, url, close } = await openStudio({ browser, serviceWorkers: 'block' });
  const scripts = new Set<string>();
  context.on('request', (request) => request.url().endsWith('.js') && scripts.add(request.url().slice(url.length)));
  await page.reload();
  await page.getByRole('application').locator('canvas').first().waitFor();
  const sizes = [...scripts].map((name) => gzipSync(readFileSync(join(built('studio'), 'studio', name))).length);
  const kilobytes = Math.round(sizes.reduce((sum, size) => sum + size) / 1000);
  printRow('Gzipped script before the first picture, workers included', `${kilobytes} kB`, 'under 350 kB');
  await close();
}

const typing = () =>
  withStudio('problems/jobs/cookies.json', async (page) => {
    await page.getByRole('tab', { name: 'Shapes' }).click();
    await page.getByRole('textbox', { name: 'Formula' }).click();
    await page.keyboard.press('Control+a');
    await printLongestTask(page, 'typing a formula', () => page.keyboard.type(FORMULA, { delay: 80 }));
  });

const boxCount = async (page: Page) =>
  (await page.locator('.box-legend dd').allInnerTexts()).reduce(
    (sum, text) => sum + Number(text.replaceAll(',', '')),
    0,
  );

async function pave(page: Page, epsilon: number) {
  await enter(page, /^Epsilon/, String(epsilon));
  await page.waitForTimeout(500);
  await page.locator('progress[value="1"]').waitFor();
}

const paving = () =>
  withStudio('problems/paper/case3-10.json', async (page) => {
    await page.getByRole('tab', { name: 'Overlap' }).click();
    await page.getByLabel('Speed').press('End');
    await printLongestTask(page, 'paving two ellipses with rotation', () => pave(page, 0.05));
    // Without rotation every box is in the picture.
    await page.getByLabel('With rotation').uncheck();
    await pave(page, 0.01);
    for (let epsilon = 0.00025; (await boxCount(page)) < MANY_BOXES; epsilon *= 0.7) await pave(page, epsilon);
    await printPanRate(page, `${(await boxCount(page)).toLocaleString('en')} boxes`);
  });

/** Runs in the page: turns the solid in every frame. Gives the pictures of it that arrive in a second. */
async function turn(surface: Element, frames: number) {
  const context = surface.querySelector('canvas').getContext('2d');
  let pictures = 0;
  context.drawImage = (...what) => {
    pictures++;
    CanvasRenderingContext2D.prototype.drawImage.apply(context, what);
  };
  const began = performance.now();
  for (let frame = 0; frame < frames; frame++) {
    surface.dispatchEvent(new WheelEvent('wheel', { deltaX: 4 }));
    await new Promise(requestAnimationFrame);
  }
  return (1000 * pictures) / (performance.now() - began);
}

const solid = () =>
  withStudio('problems/paper/case3-10.json', async (page) => {
    await page.getByRole('tab', { name: 'Overlap' }).click();
    await page.getByLabel('Speed').press('End');
    const surface = page.getByRole('application', { name: 'as a solid' });
    const drawn = async () => {
      while (colourShare(await pictureOf(surface), COLOURS.inside) === 0) await page.waitForTimeout(500);
    };
    await printLongestTask(page, 'opening and growing the solid', async () => {
      await page.getByLabel('Solid', { exact: true }).check();
      for (let epsilon = 0.06; (await boxCount(page)) < SOLID_BOXES; epsilon *= 0.95) await pave(page, epsilon);
      await drawn();
    });
    let rate = 0;
    await printLongestTask(page, 'turning the solid', async () => {
      rate = await surface.evaluate(turn, 3 * PAN_FRAMES);
    });
    const boxes = (await boxCount(page)).toLocaleString('en');
    printRow(`Turning a solid of ${boxes} boxes`, `${Math.round(rate)} pictures/s`, 'at least 20');
  });

const experiments = () =>
  withStudio('problems/jobs/cookies.json', async (page) => {
    await printLongestTask(page, 'opening a case of the paper', async () => {
      await button(page, 'Examples').click();
      await page.getByRole('button', { name: 'Case 3: 30' }).click();
      await page.getByRole('region', { name: 'CMA-ES' }).waitFor();
    });
    await page.getByLabel('Speed').press('End');
    await printLongestTask(page, 'watching CMA-ES on 30 ellipses', () => packToTheEnd(page));
    await page.getByLabel('Auto', { exact: true }).check();
    await page.getByText('Advanced').click();
    await printLongestTask(page, 'a sweep of ten counts', async () => {
      await page.getByRole('button', { name: /^Sweep/ }).click();
      await button(page, 'Start the sweep').click();
      await page.getByText('10 of 10 runs done').waitFor();
    });
    await page.keyboard.press('Escape');
    await printLongestTask(page, 'filling a container', async () => {
      await chooseFromMenu(page, 'Fill with many sizes');
      await button(page, 'Fill').click();
      await page.getByRole('dialog').waitFor({ state: 'detached' });
      await statusIs(page, /^Certified$/);
    });
  });

async function packing() {
  await withStudio('problems/paper/case5-30.json', async (page) => {
    await page.getByLabel('Paper', { exact: true }).check();
    await printLongestTask(page, 'packing case5-30 by the paper’s strategy', () => packToTheEnd(page));
  });
  await withStudio('problems/jobs/thousand.json', async (page) => {
    await printLongestTask(page, 'packing 1,000 parts', () => packToTheEnd(page));
    await statusIs(page, /^Certified$/);
    await printPanRate(page, '1,000 parts');
  });
}

/** One thread, a seed and a step budget make the same work in both. */
async function speed() {
  const { pack } = await import(pathToFileURL(join(built('node'), 'index.js')).href);
  const site = await serveSite(built('browser'));
  const page = await browser.newPage();
  await page.goto(`${site.url}browser.js`);
  for (const name of ['nesting/swim.json', 'problems/records/ellipses-30.json']) {
    const ratios: number[] = [];
    for (const seed of seeds) {
      const task = [problemAt(name), { steps: SPEED_STEPS, threads: 1, seed }];
      const inNode = await pack(...task);
      const inBrowser = await page.evaluate(
        `import('./browser.js').then(({ pack }) => pack(...${JSON.stringify(task)}))`,
      );
      ratios.push(inBrowser.seconds / inNode.seconds);
    }
    printRow(`Browser’s time over Node’s, ${SPEED_STEPS} steps of ${name}`, median(ratios).toFixed(2), 'at most 1.2');
  }
  site.close();
}

printHeader('The studio', 'Measure', 'Found', 'Target');
for (const [name, measure] of Object.entries({ scriptSize, typing, paving, solid, experiments, packing, speed })) {
  if (name.includes(only)) await measure();
}
await browser.close();
