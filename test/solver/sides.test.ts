import { describe, expect, test } from 'vitest';
import { regenerate, setValue, validRange } from '../../src/index.ts';
import { elementsOf } from '../../src/template/evaluate.ts';
import { partWith } from '../support/parts.ts';
import { blockOf, built, near, ORIGIN, reportOf } from './build.ts';
import { randomOf } from './figures.ts';

const gapOf = (p, q) => Math.hypot(p[0] - q[0], p[1] - q[1]);
const THREE = ['c1 = circle(point(0, 0), 10)', 'c2 = circle(point(x, 0), 15)', 'c3 = circle(point(30, y), 8)'];
const threeCircles = (ways = ['', '', '']) =>
  partWith(
    blockOf(
      THREE,
      ['k = circle(point(30, 15), 24)'],
      Object.fromEntries(ways.map((way, i) => [`t${i}`, `tangent(k, c${i + 1}${way && `, '${way}'`})`])),
      { x: 70, y: 50 },
    ),
  );

describe('a circle that touches three', () => {
  test('its range is proved, and ends where it straightens into their common tangent', () => {
    const part = threeCircles();
    const { intervals, complete } = validRange(part, 't.x');
    // That tangent's normal n has n · (30, 50) = 10 − 8, and n · (x, 0) = 10 − 15.
    const [far, end] = [-1, 1].map(
      (way) => -5 / Math.cos(Math.atan2(50, 30) + way * Math.acos(2 / Math.hypot(30, 50))),
    );
    // From −5 to 5, the first circle lies within the second.
    near(
      intervals.map(({ min, max }) => [min, max ?? 0]),
      [far, -5, end, 0],
      1e-6,
    );
    expect([intervals[1].max, complete, validRange(part, 't.y').complete]).toEqual([null, true, true]);
    for (const by of [1e-6, 1e-4, 5.958 - end, 0.01, 1]) {
      expect(reportOf(part, { x: end + by }).codes).toEqual([]);
      expect(reportOf(part, { x: end - by }).codes).toEqual(['no-solution']);
    }
  });

  test.each([0, 1, 2, 3, 4, 5, 6, 7])('it is told to touch inside or outside, whatever the draft shows: %d', (bits) => {
    const ways = [1, 2, 4].map((bit) => (bits & bit ? 'inside' : 'outside'));
    for (const values of [{}, { x: 90, y: 40 }]) {
      const { codes, elements } = reportOf(threeCircles(ways), values);
      const { k, c1, c2, c3 } = elements;
      expect(codes).toEqual([]);
      near(
        [c1, c2, c3].map(({ center }) => gapOf(center, k.center)),
        [c1, c2, c3].map(({ radius }, i) => k.radius + (ways[i] === 'inside' ? -radius : radius)),
      );
    }
  });

  test('in a triangle it is the incircle, and through its corners the circumcircle', () => {
    const fixed = [
      'A = point(0, 0)',
      'B = point(w, 0)',
      'C = point(0, 30)',
      'a = connect(B, C)',
      'b = connect(C, A)',
      'c = connect(A, B)',
    ];
    const draft = ['k = circle(point(9, 11), 8)', 'o = circle(point(18, 12), 22)', 'm = circle(point(14, 14), 15)'];
    const constraints = [
      ...['a', 'b', 'c'].map((side) => `tangent(k, ${side})`),
      ...['A', 'B', 'C'].map((corner) => `on(${corner}, o)`),
      'tangent(m, b)',
      'tangent(m, c)',
      'tangent(m, o)',
    ];
    const part = partWith(
      blockOf(fixed, draft, Object.fromEntries(constraints.map((text, i) => [`c${i}`, text])), { w: 40 }),
    );
    for (const w of [40, 16, 72]) {
      const { k, o, m } = reportOf(part, { w }).elements;
      const [slope, r] = [Math.hypot(w, 30), (w + 30 - Math.hypot(w, 30)) / 2];
      // The mixtilinear incircle at a right angle has twice the incircle's radius.
      near([k.center, k.radius, o.center, o.radius, m.radius], [r, r, r, w / 2, 15, slope / 2, 2 * r]);
    }
  });

  test('random ones are found from rough drafts, and their ranges agree with trials', () => {
    const { range, pick } = randomOf(5);
    for (let run = 0; run < 8; run++) {
      const r = range(30, 50);
      const fixed = [0, 120, 240].map((turn, i) => {
        const [angle, own] = [((turn + range(-25, 25)) * Math.PI) / 180, range(4, 12)];
        const out = r + pick([own, -own]);
        return `c${i} = circle(point(${out * Math.cos(angle)}${i ? '' : ' + x'}, ${out * Math.sin(angle)}), ${own})`;
      });
      const constraints = { a: 'tangent(k, c0)', b: 'tangent(c1, k)', c: 'tangent(k, c2)' };
      const part = partWith(blockOf(fixed, [`k = circle(point(1, -1), ${r + 1})`], constraints, { x: 0 }));
      const { k } = reportOf(part).elements;
      near([k.center, k.radius], [0, 0, r]);
      const { intervals } = validRange(part, 't.x');
      for (let x = -200.3; x < 200; x += 13) {
        const isInside = intervals.some(({ min, max }) => x > (min ?? -Infinity) && x < (max ?? Infinity));
        expect(regenerate(setValue(part, 't.x', x)).ok, `${run} at ${x}`).toBe(isInside);
      }
    }
  });
});

describe('inside or outside', () => {
  const fixed = [...ORIGIN, 'o = circle(A, 30)'];
  const touching = (way, r, more = {}) =>
    built(
      blockOf(fixed, ['k = circle(point(45, 1), 12)'], {
        r: `radius(k, ${r})`,
        c: 'on(k.center, x)',
        t: `tangent(k, o${way})`,
        ...more,
      }),
    );

  test('the word overrules the draft, and either circle may be the inner one', () => {
    const centres = [touching('', 10), touching(", 'inside'", 10), touching(", 'inside'", 55)];
    near(
      centres.map(({ elements }) => elements.k.center),
      [40, 0, 20, 0, 25, 0],
    );
  });

  test('a line has no inside, and no other word will do', () => {
    const messageOf = (text) => touching('', 10, { t: text }).diagnostics[0];
    expect(messageOf("tangent(k, y, 'inside')")).toMatchObject({ code: 'invalid-file', message: /Only two circles/ });
    expect(messageOf("tangent(k, o, 'in')").message).toMatch(/'inside', 'outside'/);
  });

  test('a draft that touches the wrong way is told as that, and a true conflict is not', () => {
    const wrong = touching('', 10, { d: 'distance(k.center, A, 20)' });
    expect([wrong.codes, wrong.blamed('no-solution')]).toEqual([['no-solution'], [['k', 't']]]);
    expect(wrong.diagnostics[0].message).toMatch(/wrong side: t can hold only the other way/);
    expect(touching(", 'inside'", 10, { d: 'distance(k.center, A, 20)' }).codes).toEqual(['redundant']);
    expect(touching('', 10, { d: 'distance(k.center, A, 21)' }).codes).toEqual(['over-constrained']);
    expect(touching(", 'outside'", 10, { d: 'distance(k.center, A, 20)' }).codes).toEqual(['over-constrained']);
  });
});

describe('a draft on the wrong side', () => {
  const fixed = [...ORIGIN, 'B = point(60, 0)', 'Z = point(30, -50)'];
  const messageOf = (constraints) =>
    built(blockOf(fixed, ['P = point(30, 35)'], constraints)).diagnostics.map(
      ({ code, message }) => `${code} ${message}`,
    );
  const [a, b] = ['distance(P, A, 50)', 'distance(P, B, 50)'];

  test('of two circles', () => {
    expect(messageOf({ a, b, z: 'distance(P, Z, 10)' })).toEqual([
      expect.stringMatching(/^no-solution .*wrong side.*Draft P on the other side/),
    ]);
    expect(messageOf({ a, b, z: 'distance(P, Z, 11)' })).toEqual([expect.stringMatching(/^over-constrained/)]);
  });

  test('of a line, with no constraint to spare', () => {
    expect(messageOf({ h: 'distance(P, x, 40)', z: 'distance(P, Z, 20)' })).toEqual([
      expect.stringMatching(/^no-solution .*wrong side: h can/),
    ]);
    expect(messageOf({ h: 'distance(P, x, 40)', z: 'distance(P, Z, 5)' })).toEqual([
      expect.stringMatching(/misses the circle/),
    ]);
  });
});

describe("an arc's middle point", () => {
  const fixed = ['A = point(0, 0)', 'B = point(w, 0)'];
  const bow = (height, constraints: object = { size: 'radius(bow, r)' }) =>
    partWith(
      blockOf(fixed, [`M = point(24.5, ${height})`, 'bow = arcThrough(A, M, B)'], constraints, { w: 49, r: 38 }),
    );

  test.each([8, -8, 60, -60])('at %d it only shows which of four arcs is meant', (height) => {
    for (const [w, r] of [
      [49, 38],
      [490, 250],
      [1, 100],
    ]) {
      const { elements, freedom, codes } = reportOf(bow(height), { w, r });
      const rise = Math.sign(height) * Math.sign(Math.abs(height) - 24.5) * Math.sqrt(r * r - (w * w) / 4);
      expect([freedom, codes]).toEqual([0, []]);
      near(
        [elements.bow.center, elements.bow.end, elements.M.at],
        [w / 2, rise, w, 0, w / 2, rise + Math.sign(height) * r],
      );
    }
    const { intervals, complete } = validRange(bow(height), 't.r');
    expect([intervals.map(({ min, max }) => [min, max]), complete]).toEqual([[[24.5, null]], true]);
  });

  test('with no radius the arc has one freedom, and stays as drafted', () => {
    const { freedom, blamed } = reportOf(bow(8, {}));
    const { x, y } = elementsOf(regenerate(bow(8, {})).bases[0].instance).get('M');
    expect([freedom, blamed('under-constrained')]).toEqual([1, [['bow']]]);
    near([x, y], [24.5, 8]);
  });

  test('one that a constraint uses is a point like any other', () => {
    expect(reportOf(bow(8, { d: 'distance(M, A, 25)' })).freedom).toBe(1);
    near(reportOf(bow(8, { d: 'distance(M, A, 25)', e: 'distance(M, B, 25)' }), { w: 48 }).elements.M.at, [24, 7]);
  });

  test('a conflict names only what was written', () => {
    const { blamed } = reportOf(bow(8, { size: 'radius(bow, r)', far: 'distance(bow.center, A, 40)' }));
    expect(blamed('over-constrained')).toEqual([['far', 'size']]);
  });

  test('a fillet drawn through three points does not loop', () => {
    const corner = ['A = point(0, 0)', 'first = line(-100, 0, 0, 0)', 'second = segment(A, 100, turn)'];
    const draft = ['f = arcThrough(point(-10, 1), point(-3, 3), point(1, 10))'];
    const constraints = {
      p: 'on(f.start, first)',
      q: 'on(f.end, second)',
      s: 'tangent(f, first)',
      t: 'tangent(f, second)',
      r: 'radius(f, 10)',
    };
    const part = partWith(blockOf(corner, draft, constraints, { turn: 90 }));
    for (const turn of [90, 20, 150]) near(reportOf(part, { turn }).elements.f.sweep, turn);
    expect(reportOf(part, { turn: -20 }).codes).toEqual(['no-solution']);
  });

  test('a handle of four tangent arcs has no freedom left', () => {
    const points = {
      A: [90, 0],
      C: [0, 10],
      D: [15, 10],
      E: [15, 15],
      F: [24.9, 11.3],
      G: [20, 14.1],
      H: [31, 8.46],
      J: [38.2, 9.62],
      K: [60, 15],
      L: [84.8, 8.76],
      M: [88.8, 4.79],
    };
    const draft = [
      ...Object.entries(points).map(([name, at]) => `${name} = point(${at.join()})`),
      ...['AB', 'BC', 'CD', 'DE'].map((name) => `${name} = connect(${name.split('').join()})`),
      ...['EGF', 'FHJ', 'JKL', 'LMA'].map((through, i) => `a${i + 1} = arcThrough(${through.split('').join()})`),
    ];
    const constraints = [
      'horizontal(AB)',
      'vertical(BC)',
      'horizontal(CD)',
      'vertical(DE)',
      'distance(A, B, length)',
      'distance(B, C, 10)',
      'distance(C, D, 15)',
      'distance(a3.center, AB, 35)',
      'tangent(a1, a2)',
      'tangent(a2, a3)',
      'tangent(a3, a4)',
      'on(a1.center, AB)',
      'on(a1.center, DE)',
      'on(a4.center, AB)',
      ...[15, 12, 50, 10].map((radius, i) => `radius(a${i + 1}, ${radius})`),
    ];
    const part = partWith(
      blockOf(['B = point(0, 0)'], draft, Object.fromEntries(constraints.map((text, i) => [`c${i}`, text])), {
        length: 90,
      }),
    );
    for (const length of [90, 80, 95]) {
      const { elements, freedom, codes } = reportOf(part, { length });
      const { a1, a2, a3, a4 } = elements;
      expect([freedom, codes]).toEqual([0, []]);
      near([a1.center, a4.center, a3.center], [15, 0, length - 10, 0, length - 10 - Math.sqrt(40 ** 2 - 35 ** 2), -35]);
      near([gapOf(a2.center, a1.center), gapOf(a2.center, a3.center)], [15 + 12, 50 + 12]);
    }
  });
});
