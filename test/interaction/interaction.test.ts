import { describe, expect, test } from 'vitest';
import { drawViews } from '../../src/drawing/views.ts';
import { regenerate, removeBasis, setValue, valueOf } from '../../src/index.ts';
import { anchorsOf } from '../../src/interaction/anchors.ts';
import { consequencesOf } from '../../src/interaction/consequences.ts';
import { fixesFor } from '../../src/interaction/fixes.ts';
import { handlesAt } from '../../src/interaction/handles.ts';
import { hitAt, mainViewOf, onPaper } from '../../src/interaction/picking.ts';
import { word } from '../../src/message/phrase.ts';
import { cylinder, partOf } from '../support/parts.ts';

/** Ø20 × 30, then Ø40 to an overall length of 80. */
const shaft = partOf({
  bases: [cylinder('a', 20, 30), cylinder('b', 40, null)],
  dimensions: [{ id: 'all', kind: 'horizontal', from: 'a.left', to: 'b.right', value: 80 }],
});
const model = regenerate(shaft);
const english = (phrase) => word(phrase, 'en');

describe('a drag', () => {
  function handlesOn(x, y, dragged = model) {
    const drawing = drawViews(dragged, { scale: 1, detail: 'outline' });
    const point = onPaper(mainViewOf(drawing)!, { x, y });
    return handlesAt(dragged, hitAt(drawing, point, 1)!, point, 1);
  }
  const rate = (x, y) => ({ x: expect.closeTo(x, 6), y: expect.closeTo(y, 6) });

  test('of a surface changes the diameter by twice the move', () => {
    expect(handlesOn(15, 10)).toMatchObject([{ name: 'a.diameter', start: 20, rate: rate(0, 2) }]);
    expect(handlesOn(55, -20)).toMatchObject([{ name: 'b.diameter', start: 40, rate: rate(0, -2) }]);
  });

  test("of an open step's end changes the dimension that gives it", () => {
    expect(handlesOn(80, 8)).toMatchObject([{ name: 'all', start: 80, rate: rate(1, 0) }]);
  });

  test('keeps a through bore through, and moves its wall or the end of the shaft', () => {
    const join = { to: 'a.left', mode: 'coincident' };
    const bore = { id: 'h', template: 'shaft/bore', params: { diameter: 10, length: 'through' }, join };
    const bored = regenerate({ ...shaft, bases: [...shaft.bases, bore] });
    const namesOn = (x, y) => handlesOn(x, y, bored).map(({ name }) => name);
    expect([namesOn(55, 5), namesOn(80, 2)]).toEqual([['h.diameter'], ['all']]);
  });

  test('from inside a step changes nothing', () => {
    expect(handlesOn(55, 8)).toEqual([]);
  });
});

test('anchors lie in the world, and a frame comes first at its place', () => {
  const atEnd = anchorsOf(model).filter(({ at }) => Math.hypot(at.x - 80, at.y) < 1e-9);
  expect(atEnd.map(({ name }) => name)).toContain('b.right');
  expect(atEnd[0]).toMatchObject({ basis: 'b', kind: 'frame' });
});

describe('a deletion', () => {
  test('names the dimension that goes with it, and the value that becomes fixed', () => {
    expect(consequencesOf(model, removeBasis(shaft, 'a'), ['a']).map(english)).toEqual([
      'These dimensions end on it, and go too: all.',
      'These keep their present values as plain numbers: b.length.',
    ]);
  });

  test('that takes nothing else has nothing to say', () => {
    const plain = partOf({ bases: [cylinder('a', 20, 30), cylinder('b', 40, 50)] });
    expect(consequencesOf(regenerate(plain), removeBasis(plain, 'b'), ['b'])).toEqual([]);
  });
});

describe('fixes', () => {
  function fixesOf(part) {
    const faulty = regenerate(part);
    return fixesFor({ model: faulty, good: model }, faulty.diagnostics[0]!);
  }

  test('a closed chain can be released at each of its links', async () => {
    const fixes = await fixesOf(setValue(shaft, 'b.length', 60));
    const mended = fixes.map(([label, part]) => {
      const after = regenerate(part);
      return [english(label), ['a.length', 'b.length', 'all'].map((name) => valueOf(after, name))];
    });
    expect(Object.fromEntries(mended)).toEqual({
      'Leave a.length open': [20, 60, 80],
      'Leave b.length open': [30, 50, 80],
      'Make all a reference': [30, 60, 90],
    });
  });

  test('a value that nothing gives gets the number that it last had', async () => {
    const [[label, part]] = await fixesOf({ ...shaft, dimensions: [] });
    expect(english(label)).toBe('Set b.length to 50');
    expect(regenerate(part).ok).toBe(true);
  });
});
