import { describe, expect, test } from 'vitest';
import {
  insertBasis,
  moveBasis,
  readPart,
  regenerate,
  removeBasis,
  report,
  setValue,
  validRange,
  valueOf,
  writePart,
} from '../../src/index.ts';
import { partAtSize } from '../../src/export/family/size.ts';
import { flipBasis } from '../../src/part/edit/flip.ts';
import { withJoin } from '../../src/part/edit/join.ts';
import { withOtherSolution } from '../../src/part/edit/other-solution.ts';
import { renameBasis } from '../../src/part/edit/rename.ts';
import { withNearest } from '../../src/range/offer.ts';
import { nearestWorking } from '../../src/range/value-range.ts';
import { cylinder, partOf, templateOf } from '../support/parts.ts';
import { apart, drilledPlate, holeAt, placesIn, PLATE, sideOfHole, triangulatedPlate } from '../support/plates.ts';

const set = (part, values) =>
  Object.entries<number | null>(values).reduce((all, [name, to]) => setValue(all, name, to), part);
/** Through the file, so that nothing but the file can matter. */
const built = (part) => regenerate(readPart(writePart(part)));
const valueIn = (part, name) => valueOf(built(part), name);
const close = (numbers, digits = 8) =>
  numbers.map((each) => (Array.isArray(each) ? close(each, digits) : expect.closeTo(each, digits)));
const endsOf = ({ intervals }) => intervals.map(({ min, max }) => [min, max]);

/** b is 50 from a and 30 above it, so 40 to its right or its left. */
const pair = (dx: number | null = null, value: number | null = 50, more = {}) =>
  partOf({
    bases: [PLATE, holeAt('a', -5, 0), holeAt('b', dx, 30)],
    dimensions: [{ ...apart('a', 'b', value), ...more }],
  });

describe('a hole at a distance and an offset', () => {
  test('a file with no side keeps the one that it opens on', () => {
    expect(valueIn(pair(), 'b.join.dx')).toBeCloseTo(35, 9);
    for (const x of [1, 21, 60]) expect(valueIn(setValue(pair(), 'a.join.dx', x), 'b.join.dx')).toBeCloseTo(x + 40, 9);
    expect(valueIn(partAtSize(pair(), { name: 'L', values: { 'a.join.dx': 21 } }), 'b.join.dx')).toBeCloseTo(61, 9);
  });

  test('a stored side is obeyed, whatever model went before', () => {
    const left = pair(null, 50, { side: -1 });
    expect(valueOf(regenerate(left, regenerate(pair())), 'b.join.dx')).toBeCloseTo(-45, 9);
    expect(valueOf(regenerate(pair(), regenerate(left)), 'b.join.dx')).toBeCloseTo(35, 9);
  });

  test.each([
    [{ a_b: 50, 'b.join.dx': null }],
    [{ 'b.join.dx': null, a_b: 50 }],
    [{ a_b: 10, 'b.join.dx': null, 'b.join.dy': 6 }, -13],
  ])('a new dimension takes the side that the hole stood on: %o', (values, dx = -45) => {
    const part = set(pair(-45, null), values);
    expect(valueIn(part, 'b.join.dx')).toBeCloseTo(dx, 9);
    expect(part).not.toHaveProperty('draft');
  });

  test('the side outlasts values that have no solution, and the point where both solutions meet', () => {
    const part = pair(null, 50, { side: -1 });
    expect(report(built(setValue(part, 'a_b', 29))).diagnostics).toMatchObject([{ code: 'no-solution' }]);
    expect(report(built(setValue(part, 'a_b', 30)))).toMatchObject({ ok: true, diagnostics: [], freedom: 0 });
    for (const by of [29, 30]) expect(setValue(setValue(part, 'a_b', by), 'a_b', 50)).toEqual(part);
  });

  test('along a fixed line it keeps its side and its formula', () => {
    const part = partOf({
      bases: [PLATE, holeAt('a', -5, undefined), holeAt('b', null, undefined)],
      dimensions: [apart('a', 'b', 50)],
    });
    expect(report(built(setValue(part, 'a.join.dx', 5)))).toMatchObject({
      bases: { b: { join: { dx: 55 } } },
      conversions: { 'b.join.dx': { a_b: 1, 'a.join.dx': 1 } },
    });
  });

  test('its ranges are proved', () => {
    const range = validRange(pair(), 'a.join.dx');
    expect([endsOf(range), range.complete]).toEqual([close([[-147.5, 107.5]]), true]);
    const reach = validRange(pair(null, 50, { side: -1 }), 'a_b');
    expect([endsOf(reach), reach.complete]).toEqual([close([[30, Math.hypot(142.5, 30)]]), true]);
  });

  test('it keeps its side while the plate turns under a horizontal dimension', () => {
    const across = { id: 'x', kind: 'horizontal', from: 'a.center', to: 'b.center' };
    const bases = [PLATE, holeAt('a', -5, 0), holeAt('b', 25, -40)];
    const drawn = partOf({ bases, dimensions: [across, apart('a', 'b')] });
    const part = set(drawn, { x: 30, a_b: 50, 'b.join.dx': null, 'b.join.dy': null });
    for (const angle of [0, 30, 90, 135, 200, 300]) {
      const [a, b] = placesIn(built(setValue(part, 'p.at.angle', angle)));
      expect([b[0] - a[0], b[1] - a[1]]).toEqual(close([30, -40]));
    }
  });

  test('changes of structure leave it where it is', () => {
    const moved = setValue(pair(), 'a.join.dx', 21);
    const b = (part) => report(built(part)).bases.b!.elements.center;
    const there = { at: close([61, 30]) };
    expect(b(insertBasis(moved, holeAt('c', 0, -60), 1))).toMatchObject(there);
    expect(b(moveBasis(moved, 'b', 1))).toMatchObject(there);
    expect(b(removeBasis(insertBasis(moved, holeAt('c', 0, -60)), 'c'))).toMatchObject(there);
    // The left edge's frame points the other way, so the shifts change sign.
    expect(b(withJoin(moved, 'b', holeAt('b', null, -30, 'p.left').join))).toMatchObject(there);
    expect(b(withJoin(pair(), 'a', holeAt('a', 21, 0).join))).toMatchObject(there);
    expect(b(set(moved, { 'b.join.dx': 61, 'b.join.dy': null }))).toMatchObject(there);
  });

  test('the other solution is its mirror image, and the other of that is itself', () => {
    for (const name of ['a_b', 'b.join.dx']) {
      const other = withOtherSolution(pair(), name)!;
      expect(valueIn(other, 'b.join.dx')).toBeCloseTo(-45, 9);
      expect(valueIn(withOtherSolution(other, name), 'b.join.dx')).toBeCloseTo(35, 9);
    }
    expect(valueIn(flipBasis(pair(), 'b'), 'b.join.dx')).toBeCloseTo(-45, 9);
    for (const value of [29, 30]) expect(withOtherSolution(setValue(pair(), 'a_b', value), 'a_b')).toBeUndefined();
    expect(withOtherSolution(pair(), 'a.join.dx')).toBeUndefined();
  });
});

test('a value is offered only when its trial passes, whatever the range says', () => {
  const end = (value) => ({ value, included: true });
  const range = {
    intervals: [
      { min: end(0), max: end(5) },
      { min: end(20), max: end(20) },
    ],
  };
  const offered = (works) => nearestWorking(range, 7, works);
  expect([offered(() => true), offered((x) => x < 4.95), offered((x) => x > 5), offered(() => false)]).toEqual([
    5,
    4.9,
    20,
    undefined,
  ]);
});

test('a linear chain stores no side', () => {
  const bases = [cylinder('a', 20, 30), cylinder('b', 20, 40)];
  const part = partOf({ bases, dimensions: [{ id: 'all', kind: 'horizontal', from: 'a.left', to: 'b.right' }] });
  const driven = set(part, { 'b.length': null, all: 80 });
  expect(writePart(driven)).not.toMatch(/side|draft/);
  expect(withOtherSolution(driven, 'all')).toBeUndefined();
});

describe('three holes at three distances', () => {
  const hole = (id, dx, dy) => ({ ...holeAt(id, dx, dy), params: {} });
  const part = partOf({
    bases: [
      { id: 'p', template: 'plate/rectangle' },
      hole('h1', -40, -10),
      hole('h2', null, 20),
      hole('h3', null, null),
    ],
    dimensions: [apart('h1', 'h2', 70), apart('h1', 'h3', 60), apart('h2', 'h3', 50)],
  });
  const step = { hole: 2, from: [0, 1] };

  test('every value inside the range builds, on the same side', () => {
    const { intervals, complete } = validRange(part, 'h2.join.dy');
    expect([intervals.length, complete]).toEqual([1, true]);
    const [min, max] = [intervals[0]!.min!, intervals[0]!.max!];
    for (let dy = min + 1e-4; dy < max; dy += 0.49) {
      const model = regenerate(setValue(part, 'h2.join.dy', dy));
      expect([model.ok, sideOfHole(placesIn(model), step)]).toEqual([true, sideOfHole(placesIn(built(part)), step)]);
    }
    for (const dy of [min - 1e-4, max + 1e-4]) expect(built(setValue(part, 'h2.join.dy', dy)).ok).toBe(false);
  });

  test.each([-90, -20, 0.3, 45, 90])('the value offered in place of %d works', (dy) => {
    const model = withNearest(regenerate(setValue(part, 'h2.join.dy', dy)), ['h2.join.dy']);
    const value = model.ok ? dy : model.diagnostics[0]!.nearest!.value;
    expect(built(setValue(part, 'h2.join.dy', value)).ok).toBe(true);
  });
});

describe('an open angle', () => {
  /** It has no material, so only the chain bounds it. */
  const bar = templateOf({
    params: { length: { default: 30 } },
    steps: ['left = frame(line(0, 1, 0, -1), 0.5)', 'right = frame(line(length, -1, length, 1), 0.5)'],
  });
  const bent = (angle, dimension) =>
    partOf({
      templates: [bar],
      bases: [
        { id: 'a', template: 'my/t', params: { length: 30 } },
        { id: 'b', template: 'my/t', params: { length: 40 }, join: { to: 'a.right', mode: 'oblique', angle } },
      ],
      dimensions: [{ id: 'd', from: 'a.left', to: 'b.right', ...dimension }],
    });
  const tipOf = (part) => report(built(part)).bases.b!.elements.right;

  test.each([90, 270])('an elbow at %d° stays bent that way, and its reach is proved', (angle) => {
    const part = set(bent(angle, { kind: 'aligned' }), { d: 50, 'b.join.angle': null });
    for (const d of [11, 50, 69]) {
      const x = (d * d + 30 * 30 - 40 * 40) / 60;
      const y = Math.sign(angle - 180) * Math.sqrt(d * d - x * x);
      expect(tipOf(setValue(part, 'd', d))).toMatchObject({ at: close([x, y]) });
    }
    const range = validRange(part, 'd');
    expect([endsOf(range), range.complete]).toEqual([close([[10, 70]], 6), true]);
  });

  test('a parameter stays within its bounds through a whole turn', () => {
    const params = { x: { default: 10, min: 0, max: 360, kind: 'angle' } };
    const part = partOf({
      templates: [templateOf({ params, steps: ['s = segment(point(0, 0), 50, x)', 'base = line(0, 0, 1, 0)'] })],
      bases: [{ id: 't', template: 'my/t', params: { x: null } }],
      dimensions: [{ id: 'turn', kind: 'angle', from: 't.base', to: 't.s', value: 20 }],
    });
    expect(validRange(part, 'turn').complete).toBe(true);
    for (const turn of [5, 185, 275, 355]) expect(valueIn(setValue(part, 'turn', turn), 't.x')).toBeCloseTo(turn, 9);
  });

  test('a turn that only a requirement asks for is kept', () => {
    const steps = ['s = segment(point(0, 0), 50, x)'];
    const part = partOf({
      templates: [templateOf({ params: { x: { default: 10 } }, steps, require: [{ that: 'x < 0' }] })],
      bases: [{ id: 't', template: 'my/t', params: { x: null } }],
      dimensions: [{ id: 'd', kind: 'horizontal', from: 't.s.start', to: 't.s.end', value: 25 }],
    });
    expect(valueIn(setValue(part, 'd', 0), 't.x')).toBeCloseTo(-90, 9);
  });
});

describe('a chain with no closed form', () => {
  // Two links with open angles, whose tip is placed by x and y: the elbow is up or down.
  const link = (id, length, to, angle) => ({ ...cylinder(id, 4, length), join: { to, mode: 'oblique', angle } });
  const tip = (id, kind) => ({ id, kind, from: 'o.right', to: 'b.right' });
  const arm = (way) =>
    set(
      partOf({
        bases: [
          cylinder('o', 4, 10),
          link('a', 40, 'o.right', 180 + way * 40),
          link('b', 30, 'a.right', 180 - way * 90),
        ],
        dimensions: [tip('x', 'horizontal'), tip('y', 'vertical')],
      }),
      { x: 50, y: 0, 'a.join.angle': null, 'b.join.angle': null },
    );
  const bendOf = (x, y) => (Math.acos((x * x + y * y - 40 * 40 - 30 * 30) / (2 * 40 * 30)) * 180) / Math.PI;

  test.each([1, -1])('it keeps its branch %d, near and far', (way) => {
    for (const [x, y] of [
      [50, 0],
      [69.9, 0],
      [11, 0],
      [20, 60],
      [5, -40],
      [-20, 45],
    ])
      expect(valueIn(set(arm(way), { x, y }), 'b.join.angle')).toBeCloseTo(180 - way * bendOf(x, y), 7);
  });

  test('links that are opened one by one stay as they stood', () => {
    const bases = [cylinder('o', 4, 23), link('a', 34, 'o.right', 268), link('b', 23, 'a.right', 86)];
    const reach = (id, from) => ({ id, kind: 'aligned', from, to: 'b.right' });
    const drawn = partOf({ bases, dimensions: [reach('far', 'o.left'), reach('near', 'a.left')] });
    const [far, near] = ['far', 'near'].map((name) => valueIn(drawn, name));
    const part = set(drawn, { 'a.join.angle': null, near, 'b.join.angle': null, far });
    expect([valueIn(part, 'a.join.angle'), valueIn(part, 'b.join.angle')]).toEqual(close([268, 86]));
  });

  test('its range runs from fold to fold, and is not called proved', () => {
    const range = validRange(arm(1), 'x');
    expect([endsOf(range), range.complete]).toEqual([close([[10, 70]], 5), false]);
  });

  test('it has another solution, and keeps it through a renaming', () => {
    const other = renameBasis(withOtherSolution(arm(1), 'x')!, 'b', 'hand');
    const bend = valueIn(setValue(other, 'x', 60), 'hand.join.angle') - 180;
    expect(bend - 360 * Math.round(bend / 360)).toBeCloseTo(bendOf(60, 0), 7);
  });
});

describe.each([0, 1, 2, 3, 4, 5, 6, 7])('random triangulated plate %d', (seed) => {
  const { part: drilled, places, steps } = drilledPlate(seed);
  const part = steps.reduce(
    (all, { driving, opened }) => set(all, Object.fromEntries([...driving, ...opened.map((name) => [name, null])])),
    drilled,
  );

  test('dimensioning moves no hole', () => expect(placesIn(built(part))).toEqual(close(places)));

  test.each([
    ['as dimensioned', part],
    ['from a file with no sides', triangulatedPlate(seed)],
  ])('no sweep of any value flips a hole, %s', (_, start) => {
    const first = regenerate(start);
    const sidesIn = (model) => steps.slice(1).map((step) => sideOfHole(placesIn(model), step));
    let placed = 0;
    for (const { name, source } of first.plan.nodes) {
      if (source !== 'number' || !/_|join/.test(name)) continue;
      for (let by = -60.1, model = first; by < 60; by += 11) {
        model = regenerate(setValue(model.part, name, valueOf(first, name) + by), model);
        if (!model.bases.every(({ pose }) => pose)) continue;
        expect(sidesIn(model), `${name} by ${by}`).toEqual(sidesIn(first));
        placed++;
      }
    }
    expect(placed).toBeGreaterThan(30);
  });

  test('each range is proved, and agrees with trials', () => {
    for (const { id } of part.dimensions.slice(-3)) {
      const { intervals, complete } = validRange(part, id);
      expect(complete, id).toBe(true);
      for (let value = 0.37; value < 320; value += 9) {
        const isInside = intervals.some(({ min, max }) => value > min! && value < max!);
        expect(regenerate(setValue(part, id, value)).ok, `${id} = ${value}`).toBe(isInside);
      }
    }
  });
});
