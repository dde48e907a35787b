import { expect, test } from 'vitest';
import { action, button, downloaded, drag, expectValue, field, saved, type } from '../app/page.ts';
import { eventually, useDesigner } from '../support/designer.ts';
import { cylinder } from '../support/parts.ts';
import { fourBarJoint } from './support.ts';

const open = useDesigner();

const solidsMade = (page) => page.locator('tuji-scene[aria-busy=false]').waitFor({ timeout: 240_000 });

/** Where a point of the world is on the screen, once the view is drawn. */
async function pixelOf(page, x, y, z): Promise<[number, number]> {
  await solidsMade(page);
  return page.locator('tuji-scene').evaluate(
    async (scene, point) => {
      await new Promise(requestAnimationFrame);
      const [corner, seen] = [scene.getBoundingClientRect(), scene.toScreen(point)];
      return [corner.left + seen.x, corner.top + seen.y];
    },
    { x, y, z },
  );
}

const clickAt = async (page, ...point) => page.mouse.click(...(await pixelOf(page, ...point)));

async function expectBodyAt(page, point, id) {
  await clickAt(page, ...point);
  await eventually(() => page.locator('[data-body][aria-current=true]').getAttribute('data-body')).toBe(id);
}

async function example(name, options = {}) {
  const page = await open(options);
  await action(page, 'new-assembly');
  await page.getByRole('button', { name }).click();
  return page;
}

const fileOf = async (page) =>
  JSON.parse(String((await downloaded(page, () => button(page, 'Save file').click())).bytes));
const bodyIn = async (page, id) => (await fileOf(page)).bodies.find((body) => body.id === id);
const json = (name, content) => ({ name, mimeType: 'application/json', buffer: Buffer.from(JSON.stringify(content)) });

async function chooseFiles(page, click, files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click()]);
  await chooser.setFiles(files);
}

const stepped = { format: 'tuji-part/1', name: 'Shaft', bases: [cylinder('a', 30, 60), cylinder('b', 50, 30)] };
const sleeve = {
  format: 'tuji-part/1',
  name: 'Sleeve',
  bases: [{ id: 's', template: 'cover/spacer', params: { diameter: 44, bore: 30, length: 20 } }],
};

test(
  'lengthening a shaft step moves the parts seated on it, and undo brings them back',
  { timeout: 400_000 },
  async () => {
    const page = await example(/Gear shaft/);
    await solidsMade(page);
    await page.click('tuji-scene [data-view=front]');
    await expectBodyAt(page, [125, 40, 0], 'bearingLeft');
    await expectBodyAt(page, [170, 40, 0], 'gear');

    await expectBodyAt(page, [90, 10, 0], 'shaft');
    await page.click('[data-values=seal] summary');
    await type(page, 'shaft.seal.length', 90);
    await expectBodyAt(page, [165, 40, 0], 'bearingLeft');
    await expectBodyAt(page, [235, 40, 0], 'gear');
    await expectBodyAt(page, [125, 10, 0], 'shaft');
    const { bodies } = await fileOf(page);
    expect(bodies.map(({ position }) => position[0])).toEqual([0, 191, 197, 178, 157, 263]);

    await action(page, 'undo');
    await expectBodyAt(page, [125, 40, 0], 'bearingLeft');
  },
);

test('two parts are added, mated by clicks on their faces, dragged, and kept', { timeout: 400_000 }, async () => {
  const page = await open();
  await action(page, 'new-assembly');
  for (const part of [stepped, sleeve]) {
    await action(page, 'add-part');
    await chooseFiles(page, () => button(page, 'From a file…').click(), [json('part.json', part)]);
    await page.locator(`[data-body=${part.name.toLowerCase()}]`).waitFor();
  }
  await action(page, 'add-mate');
  await clickAt(page, 20, 9, 12);
  await clickAt(page, 120, 13.2, 17.6);
  await action(page, 'confirm-mate');
  await page.locator('[data-freedom="2"]').waitFor();
  await page.keyboard.press('Escape');

  await page.click('tuji-scene [data-view=front]');
  await drag(page, await pixelOf(page, 120, 0, 22), await pixelOf(page, 20, 0, 22));
  expect((await bodyIn(page, 'sleeve')).position[0]).toBeCloseTo(10, 0);

  await page.click('tuji-scene [data-view=iso]');
  await action(page, 'add-mate');
  await clickAt(page, 60, 12, 16);
  await page.getByLabel('Second: body').selectOption('sleeve');
  await page.getByLabel('Second: datum').selectOption('right');
  await page.getByLabel('Kind').selectOption('distance');
  await type(page, 'distance1', '2,5');
  await action(page, 'confirm-mate');
  await saved(page);
  await page.reload();
  await page.locator('[data-freedom="1"]').waitFor();
  const { bodies, mates } = await fileOf(page);
  expect(mates).toMatchObject([
    { a: 'shaft.axis', b: 'sleeve.axis' },
    { a: 'shaft.b.left', b: 'sleeve.right', value: 2.5 },
  ]);
  expect(bodies[1].position).toEqual([37.5, 0, 0]);
});

test(
  'a linkage follows a drag as one undo step, and a contradiction points at its mates',
  { timeout: 400_000 },
  async () => {
    const page = await example(/Four-bar/);
    await solidsMade(page);
    await page.click('tuji-scene [data-view=front]');
    await drag(page, await pixelOf(page, 10, 17.32, 10), await pixelOf(page, 0, 20, 10));
    expect((await bodyIn(page, 'crank')).rotation[2]).toBeCloseTo(90, -0.5);
    await action(page, 'undo');
    expect((await bodyIn(page, 'crank')).rotation[2]).toBeCloseTo(60, -1);

    await page.click('[data-mate=drive]');
    await type(page, 'drive', 30);
    const [x, y] = fourBarJoint([120, 40, 110, 80], 30);
    await expectBodyAt(page, [(x + 120) / 2, y / 2, 10], 'rocker');

    await type(page, 'rocker.span', 10);
    await page.getByText('These mates contradict each other').waitFor();
    await button(page, 'Keep it anyway').click();
    await eventually(() => page.locator('.problem.error button').allInnerTexts()).toEqual([
      'crankPivot',
      'crankPin',
      'rockerPivot',
      'rockerPin',
      'drive',
    ]);
    await page.locator('.problem.error').getByRole('button', { name: 'drive' }).click();
    await expectValue(page, 'drive', 30);
    await action(page, 'undo');
    await page.locator('[data-freedom="0"]:not([data-faulty])').waitFor();

    await button(page, 'Export').click();
    const step = await downloaded(page, () => page.getByText('Assembly for CAD').click());
    expect(String(step.bytes).match(/NEXT_ASSEMBLY_USAGE_OCCURRENCE/g)).toHaveLength(4);
  },
);

test('a crank is driven past a half turn, and an angle shows how far it goes', { timeout: 400_000 }, async () => {
  const page = await example(/Four-bar/);
  await page.click('[data-mate=drive]');
  for (const angle of [270, 300]) await type(page, 'drive', angle);
  expect((await bodyIn(page, 'crank')).rotation[2]).toBeCloseTo(-60, 6);
  await page.click('[data-body=crank]');
  await type(page, 'crank.span', 80);
  await page.click('[data-mate=drive]');
  await type(page, 'drive', 200);
  await eventually(() => page.locator('tuji-range dt').allInnerTexts()).toEqual(['≥ 217.167', '≤ 502.833']);
  await button(page, 'Use 217.17').click();
  await expectValue(page, 'drive', 217.17);
});

test('a tangent mate takes the step that was clicked, and a new seat shows its fit', { timeout: 400_000 }, async () => {
  const page = await open();
  const bed = { id: 'p', template: 'plate/rectangle', params: { width: 200, height: 120, thickness: 8 } };
  const bodies = [
    { id: 'bed', fixed: true, part: { format: 'tuji-part/1', bases: [bed] } },
    { id: 'shaft', position: [-60, 0, 70], part: { ...stepped, tolerances: { 'a.diameter': 'g6' } } },
    { id: 'sleeve', position: [70, 0, 70], part: { ...sleeve, tolerances: { 's.bore': 'H7' } } },
  ];
  await chooseFiles(page, () => button(page, 'Open').click(), [
    json('bed.json', { format: 'tuji-assembly/1', bodies }),
  ]);
  await action(page, 'add-mate');
  await clickAt(page, -80, -40, 8);
  await clickAt(page, -40, 9, 82);
  await page.getByLabel('Kind').selectOption('tangent');
  await action(page, 'confirm-mate');
  await clickAt(page, 80, 13.2, 87.6);
  await clickAt(page, -40, 9, 35);
  await page.getByText('clearance fit, 0.007 to 0.041 mm').waitFor();
  expect((await bodyIn(page, 'shaft')).position).toEqual([-60, 0, 8 + 15]);
});

test('without WebGL it says so, and an assembly is still opened with its parts, changed and listed', async () => {
  const prepare = (context) =>
    context.addInitScript(() => {
      const original = Reflect.get(HTMLCanvasElement.prototype, 'getContext');
      HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
        return kind.startsWith('webgl') ? null : original.call(this, kind, ...rest);
      };
    });
  const page = await open({ prepare, locale: 'zh-CN' });
  const assembly = json('pair.json', {
    format: 'tuji-assembly/1',
    bodies: [
      { id: 'a', part: 'sub/套.json' },
      { id: 'b', part: 'sub/套.json' },
    ],
  });
  await chooseFiles(page, () => button(page, '打开').click(), [assembly]);
  await page.getByText('此装配需要其零件文件：sub/套.json').waitFor();
  await chooseFiles(page, () => button(page, '打开').click(), [assembly, json('套.json', sleeve)]);
  await page.getByText('三维视图需要 WebGL 2').waitFor();

  await page.click('[data-body=a]');
  await type(page, 'a.s.length', 25);
  await page.click('[data-body=b]');
  await expectValue(page, 'b.s.length', 25);
  await page.getByLabel('同时修改 a').uncheck();
  await type(page, field(page, 'b.s.length'), 30);
  await button(page, '导出').click();
  const list = await downloaded(page, () => page.getByText('明细表', { exact: true }).click());
  expect(String(list.bytes)).toMatch(/序号.*\r\n1,,Sleeve,1,.*a\r\n2,,Sleeve,1,.*b\r\n$/);
});

test('a part is shown in 3D, and only then is the 3D code loaded', { timeout: 400_000 }, async () => {
  const scripts = [];
  const prepare = async (context) =>
    context.on('response', (response) => /\.(js|wasm)$/.test(response.url()) && scripts.push(response));
  const page = await open({ prepare });
  const hasThree = async () =>
    (
      await Promise.all(
        scripts.map((each) => (each.url().endsWith('.js') ? each.text().catch(() => '') : 'WebGLRenderer')),
      )
    ).some((text) => text.includes('WebGLRenderer'));
  await chooseFiles(page, () => button(page, 'Open').click(), [json('shaft.json', stepped)]);
  await page.locator('[data-basis=a]').first().waitFor();
  expect(await hasThree()).toBe(false);
  await page.click('[data-view=solid]');
  const [clientX, clientY] = await pixelOf(page, 60, 12, 16);
  const hit = await page
    .locator('tuji-scene')
    .evaluate((scene, at) => ({ ...scene.hitAt(at).point }), { clientX, clientY });
  expect([hit.x, hit.y, hit.z]).toEqual([60, 12, 16].map((each) => expect.closeTo(each, 2)));
  expect(await hasThree()).toBe(true);
});
