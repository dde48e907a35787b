import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { action, add, dimension, drag, expectValue, savedPart, select, type } from '../app/page.ts';
import { scratchFolder, tuji } from '../support/command.ts';
import { eventually, useDesigner } from '../support/designer.ts';
import { editorOn, newTemplate, picture } from './driver.ts';
import { beltArea } from './figures.ts';

const open = useDesigner();

function fileOf(document) {
  const path = join(scratchFolder(), 'document.json');
  writeFileSync(path, JSON.stringify(document));
  return path;
}

test('the link is constructed, joined into a part, driven by a dimension, and built elsewhere', async () => {
  const page = await open();
  await action(page, 'new-part');
  await add(page, 'plate/rectangle');
  const editor = await newTemplate(page);
  await editor.field('name', 'Link');

  await editor.operator('circle');
  await editor.click(0, 0);
  await editor.argument(1, '20', 'r1');
  await editor.name('big', 'Enter');
  await editor.operator('circleApart');
  await editor.click(0, 20);
  await editor.argument(1, '80', 'span');
  await editor.argument(3, '10', 'r2');
  await editor.name('small');
  await picture(page, 'circles');
  await editor.action('apply-step');

  for (const [name, side] of [
    ['upper', 1],
    ['lower', -1],
  ] as const) {
    await editor.operator('transition');
    await editor.name(name);
    await editor.pick('big', 'small');
    await editor.point(40, 17 * side);
    await eventually(() => editor.at('.shape.alternative').count()).toBe(4);
    if (side > 0) await picture(page, 'tangent');
    await editor.click(40, 17 * side);
  }

  await editor.mode('material');
  await editor.tool('region:add');
  await editor.click(0, 8);
  await editor.click(40, 4);
  await editor.point(81, 4);
  await picture(page, 'material');
  await editor.click(81, 4);
  await editor.action('finish-tool');

  await editor.mode('joins');
  for (const x of [-20, 90]) {
    await editor.tool('operator:frame');
    await editor.click(x, 0.5);
    await editor.at('[data-argument="1"]:focus').waitFor();
    await page.keyboard.press('Enter');
  }

  await editor.mode('drawing');
  await editor.tool('dimension:horizontal');
  await editor.click(0, 0);
  await editor.click(80, 0);
  await editor.tool('dimension:radius');
  await editor.click(-14, 14);
  await editor.click(87, 7);

  await editor.tool('dimension:thickness');
  await editor.click(80, 0);

  await editor.mode('rules');
  await editor.field('require/new', 'span > r1 + r2');
  await editor.field('require/0/message/en', 'The eyes must not overlap.');

  await editor.mode('try');
  await eventually(() => editor.at('[data-param="span"] .ends').textContent()).toMatch(
    /> 30\s*The eyes must not overlap/,
  );
  await editor.at('[data-param="thickness"] .track').waitFor();
  expect(await editor.at('[data-measure="area"]').textContent()).toBe(`${beltArea(20, 10, 80).toFixed(1)} mm²`);
  await picture(page, 'try');

  expect(await editor.exported()).toMatchObject({
    id: 'my/link',
    params: { r1: { default: 20 }, span: { default: 80 }, r2: { default: 10 } },
    steps: [
      'big = circle(point(0, 0), r1)',
      'small = circleApart(big, span, 0, r2)',
      "upper = transition(big, small, 'outer', 'left')",
      "lower = transition(big, small, 'outer', 'right')",
      expect.stringMatching(/^body = \D+$/),
      'left = frame(big, 180)',
      'right = frame(small, 0)',
    ],
    dimensions: [
      { param: 'span', from: 'big.center', to: 'small.center' },
      { param: 'r1', of: 'trim(big, upper.start, lower.start)' },
      { param: 'r2' },
      { param: 'thickness', kind: 'thickness' },
    ],
  });
  await editor.action('use-template');
  await page.locator('[data-template="my/link"]').waitFor();

  // The plate is centred on the origin, and the link's round end is 10 inside its right edge.
  const [plate, link] = (await savedPart(page)).bases;
  const width = tuji(['check', fileOf({ format: 'tuji-part/1', bases: [plate] }), '--json']).json().bases[plate.id]
    .params.width;
  await dimension(page, [-width / 2, 0], [width / 2 + 100, 0], [50, 75]);
  await page.click(`[data-release="${link.id}.span"]`);
  const [{ id: overall }] = (await savedPart(page)).dimensions;
  await type(page, overall, width + 150);
  await expectValue(page, overall, width + 150);
  await picture(page, 'part');

  const file = fileOf(await savedPart(page));
  const report = tuji(['check', file, '--json']).json();
  expect(report.bases[link.id].params.span).toBeCloseTo(130, 9);
  const sunk = (20 ** 2 * Math.PI) / 3 - 10 * Math.sqrt(20 ** 2 - 10 ** 2);
  expect(report.measures.area).toBeCloseTo(
    width * report.bases[plate.id].params.height + beltArea(20, 10, 130) - sunk,
    4,
  );
  expect(tuji(['build', file, '-o', `${file}.svg`]).status).toBe(0);
  const texts = [...readFileSync(`${file}.svg`, 'utf8').matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text);
  expect(texts).toEqual(expect.arrayContaining(['R20', 'R10', 't10', String(width + 150)]));
});

test('the two triangles are sketched roughly and constrained, and solve in two compound nodes', async () => {
  const page = await open();
  const editor = await newTemplate(page);
  await editor.field('name', 'Two triangles');
  const status = () => editor.at('[data-block-state]');
  await editor.action('new-block');
  for (const [x, y] of [
    [0, 0],
    [60, 4],
    [20, 30],
    [0, 0],
  ])
    await editor.click(x, y);
  for (const [x, y] of [
    [60, 4],
    [80, 44],
    [120, 30],
    [60, 4],
  ])
    await editor.click(x, y);
  await editor.at('[data-pen="select"]').click();
  await eventually(() => status().textContent()).toMatch(/B, C, D, E/);
  expect(await editor.at('.shape.free').count()).toBeGreaterThanOrEqual(4);

  const before = await editor.pixelOn('E');
  await drag(page, before, [before[0] - 20, before[1] + 10]);
  expect((await editor.pixelOn('E'))[0]).toBeCloseTo(before[0] - 20, -1);

  async function constrain(names, constraint, value?) {
    await editor.pick(...names);
    await editor.at(`[data-constraint="${constraint}"]`).click();
    if (value === undefined) return;
    await editor.at('[data-field^="constraint/"]:focus').waitFor();
    await editor.type(String(value), 'Enter');
  }
  await editor.pick('AB');
  expect(
    await editor.at('[data-constraint]:enabled').evaluateAll((all) => all.map((each) => each.dataset.constraint)),
  ).toEqual(['horizontal', 'vertical', 'distance']);
  await page.keyboard.press('Escape');
  await constrain(['AB'], 'horizontal');
  await constrain(['AB', 'C'], 'distance', 34);
  await constrain(['BC', 'CA'], 'angle', 85);
  await constrain(['BC'], 'distance', 54);
  await eventually(() => status().locator('.problem').textContent()).toMatch(/(?<!C, )D, E/);
  await constrain(['BC', 'BD'], 'angle', 76);
  await constrain(['D', 'EB'], 'distance', 24);
  await constrain(['DE'], 'distance', 36);
  await constrain(['B', 'E'], 'distance', 62);
  await eventually(() => status().getAttribute('data-block-state')).toBe('fixed');
  expect(await editor.at('ol.order code').allTextContents()).toEqual(['B, C', 'D, E']);
  await editor.at('[data-constraint-name="angle1"]').getByText('Param').click();
  await editor.point(100, -30);
  await picture(page, 'block');

  await constrain(['AB'], 'distance', 70);
  const conflicts = () =>
    editor.at('[data-state="conflict"]').evaluateAll((all) => all.map((each) => each.dataset.constraintName));
  await eventually(conflicts).toEqual(expect.arrayContaining(['distance1', 'angle1', 'distance2', 'distance6']));
  expect(await conflicts()).not.toContain('angle2');
  await editor.at('[data-constraint-name="distance6"]').getByRole('button', { name: 'Delete' }).click();
  await editor.action('finish-block');

  const { elements } = tuji(['check', fileOf(await editor.exported()), '--json']).json().bases.t;
  // The angle at B has sine 34 / 54, and the law of sines gives AB. E lies 62 from B, and D is 24 above BE and 36 from E.
  const radians = Math.PI / 180;
  const atB = Math.asin(34 / 54);
  const ab = (54 * Math.sin(85 * radians)) / Math.sin(95 * radians - atB);
  const foot = 62 - Math.sqrt(36 ** 2 - 24 ** 2);
  const toD = Math.PI - atB - 76 * radians;
  const fromB = (length, angle) =>
    [ab + length * Math.cos(angle), length * Math.sin(angle)].map((each) => expect.closeTo(each, 6));
  expect(elements.C.at).toEqual(fromB(54, Math.PI - atB));
  expect(elements.D.at).toEqual(fromB(Math.hypot(foot, 24), toD));
  expect(elements.E.at).toEqual(fromB(62, toD - Math.atan2(24, foot)));
});

test('a hollow step is derived from the built-in cylinder, and holds only what differs', async () => {
  const page = await open();
  await action(page, 'new-part');
  await action(page, 'manage-templates');
  await page.click('[data-stored="shaft/cylinder"] [data-action="derive"]');
  const editor = editorOn(page);
  await editor.field('name', 'Tube');
  await editor.field('params/length/default', '80');

  await editor.step('top').hover();
  await editor
    .step('top')
    .getByRole('button', { name: /Delete/ })
    .click();
  await page.getByRole('alert').getByText('top is inherited from shaft/cylinder').waitFor();

  await editor.operator('rectangle');
  await editor.click(0, 0);
  await editor.argument(1, 'length');
  await editor.argument(2, '12', 'inner');
  await editor.name('hollow', 'Enter');
  await editor.mode('material');
  await editor.tool('region:cut');
  await editor.click(40, 6);
  await editor.action('use-template');

  await select(page, (await savedPart(page)).bases[0].id);
  await type(page, page.locator('input[name$=".diameter"]'), 50);
  const part = await savedPart(page);
  expect(part.templates).toEqual([
    {
      format: 'tuji-template/1',
      id: 'my/tube',
      name: 'Tube',
      extends: 'shaft/cylinder',
      params: { length: { default: 80 }, inner: { default: 12, min: 0 } },
      steps: ['hollow = rectangle(left, length, inner)'],
      material: [
        { add: 'profile', revolve: 'x' },
        { cut: 'hollow', revolve: 'x' },
      ],
    },
  ]);
  expect(tuji(['check', fileOf(part), '--json']).json().measures.volume).toBeCloseTo(
    Math.PI * (25 ** 2 - 12 ** 2) * 80,
    4,
  );
});
