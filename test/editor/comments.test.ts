import { expect, test } from 'vitest';
import { readTyped } from '../../src/expression/typed.ts';
import { readPart, regenerate, writePart } from '../../src/index.ts';
import { Construction } from '../../src/template/edit/construction.ts';
import { renameInTemplate } from '../../src/template/edit/names.ts';
import { removal } from '../../src/template/edit/steps.ts';
import { BUILT_IN } from '../../src/template/library.ts';
import { splitStep } from '../../src/template/step-text.ts';
import { useDesigner } from '../support/designer.ts';
import { editTemplate } from './driver.ts';

const DISC = {
  format: 'tuji-template/1',
  id: 'my/disc',
  comment: 'r',
  params: { r: { default: 20, comment: 'r' } },
  steps: [
    "rim = circle(point(0, 0), r) # r is the customer's <b>size</b>",
    { draft: ['P = point(0, 0) # The middle'], constraints: { atCentre: 'coincident(P, rim.center)' }, comment: 'rim' },
    { name: 'stub', use: 'shaft/cylinder', comment: 'rim' },
  ],
};

test.each([
  ['a = 1 + 2 # three', '1 + 2', '# three'],
  ["a = lookup('sizes', '#10') # it's a gauge", "lookup('sizes', '#10')", "# it's a gauge"],
  ['a = lookup("sizes", "#10")', 'lookup("sizes", "#10")', ''],
  ['a = 3" # not 4"', '3"', '# not 4"'],
  ['a = (1 + 2)" #"', '(1 + 2)"', '#"'],
])('%s is split at its comment', (line, expression, comment) => {
  expect(splitStep(line)).toEqual({ name: 'a', offset: 4, expression, comment });
});

test('a typed value has no comments, so no part of it is dropped', () => {
  expect(() => readTyped('10 # 2', () => false)).toThrow();
});

test('a part builds with its commented template, and writes it back whole', () => {
  const part = { format: 'tuji-part/1', templates: [DISC], bases: [{ id: 'a', template: DISC.id }] };
  const read = readPart(JSON.stringify(part));
  expect(regenerate(read).diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(JSON.parse(writePart(read))).toEqual(part);
});

test('renaming and deleting take no word of a comment for a name', () => {
  expect(renameInTemplate(renameInTemplate(DISC, 'r', 'radius'), 'rim', 'edge')).toEqual({
    ...DISC,
    params: { radius: DISC.params.r },
    steps: [
      "edge = circle(point(0, 0), radius) # r is the customer's <b>size</b>",
      { ...DISC.steps[1], constraints: { atCentre: 'coincident(P, edge.center)' } },
      DISC.steps[2],
    ],
  });
  expect(removal(DISC, ['steps', 0]).template.steps.at(-1)).toEqual(DISC.steps[2]);
});

test('each goes through a list as well as a count', () => {
  const steps = ['dots = each(i, 3, point(i, 2 * i))', 'rings = each(p, dots, p.x > 0 ? circle(p, p.y) : none)'];
  const rings = new Construction({ ...DISC, steps }, BUILT_IN).tryValue('rings');
  expect(rings.items.map(({ center, radius }) => [center.x, radius])).toEqual([
    [1, 2],
    [2, 4],
  ]);
});

test('no step or requirement of a built-in template is longer than 140 characters', () => {
  const texts = [...BUILT_IN.templates.values()].flatMap(({ steps = [], require = [] }) => [
    ...steps.filter((step) => typeof step === 'string').map((step) => splitStep(step).expression),
    ...require.map(({ that }) => that),
  ]);
  expect(texts.filter((text) => text.length > 140)).toEqual([]);
});

const open = useDesigner();

test('the editor shows comments as text, and keeps them through an edit', async () => {
  const page = await open();
  const editor = await editTemplate(page, DISC);
  expect(await editor.at('.steps .comment').allTextContents()).toEqual([
    "r is the customer's <b>size</b>",
    'rim',
    'rim',
  ]);
  await editor.step('rim').locator('.title').click();
  await editor.argument(1, '2 * r');
  await editor.name('edge', 'Enter');
  await editor.step('edge').waitFor();
  expect(await editor.exported()).toMatchObject({
    comment: 'r',
    params: DISC.params,
    steps: [
      "edge = circle(point(0, 0), 2 * r) # r is the customer's <b>size</b>",
      { draft: DISC.steps[1].draft, comment: 'rim' },
      DISC.steps[2],
    ],
  });
});
