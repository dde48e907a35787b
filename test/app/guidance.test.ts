import { expect, test } from 'vitest';
import { eventually, useDesigner } from '../support/designer.ts';
import { cylinder } from '../support/parts.ts';
import * as user from './page.ts';

const open = useDesigner();

async function openShaft(options = {}) {
  const page = await open(options);
  await user.openPart(page, { bases: [cylinder('a', 45, 67), cylinder('collar', 70, 12)] });
  return page;
}

test('a click on the overall length makes it drive, and the structure tree shows the sizes', async () => {
  const page = await openShaft();
  await page.mouse.click(...(await user.middleOf(user.label(page, '(79)'))));
  await page.locator('[data-release="collar.length"]:focus').waitFor();
  await page.locator('.lit.hovered rect').waitFor();
  await page.click('[data-release="a.length"]');
  await page.locator('.in-place input:focus').waitFor();
  await page.keyboard.type('100');
  await page.keyboard.press('Enter');
  await eventually(() => page.locator('[data-node=a]').textContent()).toContain('Ø45×88');
  expect((await user.savedPart(page)).dimensions).toEqual([
    { id: 'L1', kind: 'horizontal', from: 'a.left', to: 'collar.right', value: 100 },
  ]);
});

test('a notice says why a feature was not added, and none outlives the edit that it tells of', async () => {
  const page = await openShaft();
  // A notice's own timer must not be what ends it.
  await page.evaluate(() => {
    const later = setTimeout.bind(window);
    window.setTimeout = (work, ms = 0) => (ms > 5000 ? 0 : later(work, ms));
  });
  await user.select(page, 'collar');
  await user.add(page, 'shaft/keyway');
  await page.getByText('It was not added to collar.').waitFor();
  await page.keyboard.press('Delete');
  await page.getByText('Ctrl+Z brings it back').waitFor();
  await user.action(page, 'undo');
  await eventually(() => page.locator('.notice').count()).toBe(0);
});

test('clicks in the palette add their templates in order while other scripts are still coming', async () => {
  const page = await open();
  let deliver;
  const delivered = new Promise((resolve) => (deliver = resolve));
  await page.route('**/assets/*.js', (route) => delivered.then(() => route.continue()));
  await user.action(page, 'new-part');
  for (const template of ['shaft/cylinder', 'shaft/thread', 'shaft/cone']) await user.add(page, template);
  await eventually(() => user.structure(page)).toEqual(['cylinder1', 'thread1', 'cone1']);
  deliver();
});

test('a diameter that is drawn already is lit while it is being placed again', async () => {
  const page = await open();
  await user.action(page, 'new-part');
  await user.add(page, 'plate/hole');
  await user.action(page, 'dimension');
  await page.getByLabel('Kind').selectOption('diameter');
  await page.getByLabel('From', { exact: true }).selectOption({ index: 1 });
  await page.locator('.lit.hovered rect').waitFor();
});

test('a plate opens the palette at plates and the tree at its dimension, and a notch slides along its edge', async () => {
  const page = await open();
  await user.openPart(page, {
    bases: [
      { id: 'plate', template: 'plate/rectangle' },
      { id: 'notch', template: 'plate/notch', join: { frame: 'edge', to: 'plate.top', mode: 'coincident', dy: 20 } },
    ],
    dimensions: [{ id: 'across', kind: 'vertical', from: 'plate.bottom', to: 'plate.top' }],
  });
  const [shelf, entry] = [page.locator('.shelf'), page.locator('[data-template="plate/rectangle"]')];
  expect(Math.abs((await entry.boundingBox()).y - (await shelf.boundingBox()).y)).toBeLessThan(40);
  await user.action(page, 'tree');
  await page.locator('[data-link=across]').waitFor();
  await user.select(page, 'notch');
  expect(await page.getByLabel('Along the edge').inputValue()).toBe('20');
});

test('two fingers zoom about the point between them, and change nothing', async () => {
  const page = await openShaft({ hasTouch: true });
  const tools = await page.context().newCDPSession(page);
  const [[x, y], [right]] = [await user.pixelOf(page, 30, 10), await user.pixelOf(page, 40, 10)];
  const touch = (type, ...gaps) =>
    tools.send('Input.dispatchTouchEvent', { type, touchPoints: gaps.map((gap, id) => ({ x: x + gap, y, id })) });
  await touch('touchStart', -40, 40);
  await touch('touchMove', -80, 80);
  await touch('touchEnd');
  await eventually(async () => (await user.pixelOf(page, 40, 10))[0]).toBeCloseTo(x + 2 * (right - x), 0);
  expect((await user.pixelOf(page, 30, 10))[0]).toBeCloseTo(x, 0);
  expect(await page.isDisabled('[data-action=undo]')).toBe(true);
});
