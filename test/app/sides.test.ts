import { expect, test } from 'vitest';
import { editTemplate } from '../editor/driver.ts';
import { eventually, useDesigner } from '../support/designer.ts';
import { templateOf } from '../support/parts.ts';
import { holeAt } from '../support/plates.ts';
import * as user from './page.ts';

const open = useDesigner();

test('a hole keeps its side through a new dimension, a drag and an edit, until the other solution is asked for', async () => {
  const page = await open();
  const plate = { id: 'p', template: 'plate/rectangle', params: { width: 160, height: 100 } };
  await user.openPart(page, { bases: [plate, holeAt('a', -5, 0), holeAt('b', -45, 30)] });
  await user.dimension(page, [-5, 0], [-45, 30]);
  await page.getByLabel('Kind', { exact: true }).selectOption('aligned');
  await user.button(page, 'Add').click();
  await page.click('[data-release="b.join.dx"]');
  await user.expectValue(page, 'L1', 50);
  await user.drag(page, await user.pixelOf(page, -5, 0), await user.pixelOf(page, -20, 0));
  await user.select(page, 'b');
  await user.expectValue(page, 'b.join.dx', -60);

  await user.type(page, 'L1', 20);
  await user.button(page, 'Use 30').waitFor();
  await user.button(page, 'Use 30').click();
  await user.expectValue(page, 'b.join.dx', -20);
  await user.type(page, 'L1', 50);
  await user.expectValue(page, 'b.join.dx', -60);

  await user.button(page, 'The other solution').click();
  await user.expectValue(page, 'b.join.dx', 20);
  expect((await user.savedPart(page)).dimensions).toMatchObject([{ kind: 'aligned', value: 50, side: 1 }]);
  await user.action(page, 'undo');
  await user.expectValue(page, 'b.join.dx', -60);

  // On this side it now runs off the plate, and on the other it does not.
  await user.type(page, 'L1', 78);
  await user.button(page, 'Keep it anyway').click();
  await user.button(page, 'Take the other solution of L1').waitFor();
  await user.button(page, 'Take the other solution of L1').click();
  await user.expectValue(page, 'b.join.dx', 52);
});

test('a tangency that is drafted the wrong way is told as that, and is switched', async () => {
  const page = await open();
  await user.action(page, 'new-part');
  const constraints = {
    size: 'radius(k, 10)',
    level: 'on(k.center, x)',
    touch: 'tangent(k, o)',
    out: 'distance(k.center, A, 20)',
  };
  const steps = [
    'A = point(0, 0)',
    'x = segment(A, 60, 0)',
    'o = circle(A, 30)',
    { draft: ['k = circle(point(41, 1), 11)'], constraints },
  ];
  const editor = await editTemplate(page, templateOf({ steps }));
  await editor.step('k').click();
  await eventually(() => editor.at('[data-block-state]').textContent()).toMatch(
    /The draft lies on the wrong side: touch/,
  );
  expect(await editor.at('[data-constraint-name="touch"]').getAttribute('data-state')).toBe('conflict');
  await editor.at('[data-tangency="inside"]').click();
  await editor.at('[data-block-state="fixed"]').waitFor();
  await editor.action('finish-block');
  expect((await editor.exported()).steps[3].constraints.touch).toBe("tangent(k, o, 'inside')");
});
