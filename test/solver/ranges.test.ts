import { Matrix, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { Trace } from '../../src/geometry/term.ts';
import { construct, regenerate } from '../../src/part/regenerate.ts';
import { rangeOf } from '../../src/range/range.ts';
import { partOf, partWith, templateOf } from '../support/parts.ts';
import { blockOf, cos, near, ORIGIN, PAPER, sin } from './build.ts';
import { PATTERNS, stripOf } from './triangles.ts';

const DEGREES = 180 / Math.PI;

/** An unbounded end is 1e9. */
const endsOf = (part, name) =>
  rangeOf(regenerate(part), `t.${name}`).intervals.map(({ min, max }) => [min?.value ?? -1e9, max?.value ?? 1e9]);
const builtIn = (template, params = {}) => partOf({ bases: [{ id: 't', template, params }] });

describe('ranges through compound nodes', () => {
  const bounded = { ...PAPER, params: { ...PAPER.params, gamma: { default: 85, min: -90, max: 270 } } };

  test.each([
    ['d2', [24, 1e9]],
    ['h2', [0, 36]],
    ['h1', [0, 54]],
    ['d1', [34, 1e9]],
    ['gamma', [0, 90 + Math.acos(34 / 54) * DEGREES]],
  ])('%s of the two triangles', (name, ends) => {
    near(endsOf(partWith(bounded), name), ends, 1e-6);
    expect(rangeOf(regenerate(partWith(bounded)), `t.${name}`).complete).toBe(true);
  });

  test('a gap a sixth of a degree wide, between single nodes, is proved', () => {
    const template = blockOf(
      ['A = point(0, 0)', 'D = point(58, 0)', 'x = connect(A, D)'],
      ['B = point(20, 30)', 'C = point(95, 50)', 'crank = connect(A, B)'],
      { a: 'distance(A, B, 38)', turn: 'angle(x, crank, t)', b: 'distance(B, C, 80.0001)', c: 'distance(C, D, 60)' },
    );
    const part = partWith({ ...template, params: { t: { default: 60, min: -170, max: 170 } } });
    const gap = Math.acos((38 ** 2 + 58 ** 2 - 20.0001 ** 2) / (2 * 38 * 58)) * DEGREES;
    near(endsOf(part, 't'), [-170, -gap, gap, 170], 1e-6);
    expect(rangeOf(regenerate(part), 't.t').complete).toBe(true);
  });

  test('a compound node has values on both sides of a gap', () => {
    const constraints = { ...PAPER.steps[1].constraints, side: 'distance(C, B, 33.9 + (d1 - 50) ^ 2)' };
    const part = partWith({
      params: { ...PAPER.params, d1: { default: 54, min: 0, max: 99 } },
      steps: [PAPER.steps[0], { ...PAPER.steps[1], constraints }],
    });
    near(endsOf(part, 'd1'), [0, 50 - Math.sqrt(0.1), 50 + Math.sqrt(0.1), 99], 1e-6);
  });

  test('a repeated length has the one value that agrees, and a repeated equality bounds nothing', () => {
    const draft = [
      'B = point(28, 1)',
      'C = point(13, 24)',
      'ab = connect(A, B)',
      'bc = connect(B, C)',
      'ca = connect(C, A)',
    ];
    const shape = { level: 'horizontal(ab)', size: 'distance(A, B, a)', e1: 'equal(ab, bc)', e2: 'equal(bc, ca)' };
    const withThird = (third) => partWith(blockOf(['A = point(0, 0)'], draft, { ...shape, third }, { a: 30 }));
    near(endsOf(withThird('equal(ca, ab)'), 'a'), [0, 1e9], 1e-6);
    near(endsOf(withThird('distance(C, A, 40)'), 'a'), [40, 40], 1e-6);
  });
});

describe('a three-prism', () => {
  const POINTS = { A: [0, 0], B: [100, 0], C: [44, 91], D: [29, 15], E: [68, 29], F: [44, 54] };
  const BARS = ['AC', 'BC', 'DE', 'EF', 'DF', 'AD', 'BE', 'CF'];
  const FREE = ['C', 'D', 'E', 'F'];
  const lengthOf = (x, [p, q]) => {
    const at = (name) => (FREE.includes(name) ? x.slice(2 * FREE.indexOf(name)) : POINTS[name]);
    return Math.hypot(at(p)[0] - at(q)[0], at(p)[1] - at(q)[1]);
  };
  const start = FREE.flatMap((name) => POINTS[name]);
  const lengths = Object.fromEntries(BARS.map((bar) => [bar, lengthOf(start, bar)]));
  const draft = FREE.map((name) => `${name} = point(${POINTS[name][0] + 1}, ${POINTS[name][1] - 1})`);
  const constraints = Object.fromEntries(BARS.map((bar) => [`c${bar}`, `distance(${bar[0]}, ${bar[1]}, ${bar})`]));
  const part = partWith(blockOf(['A = point(0, 0)', 'B = point(100, 0)'], draft, constraints, lengths));

  /** With one bar out it is a mechanism. Walks along it until that bar's length turns back. */
  function foldOf(bar, way) {
    const gradient = (x, each) =>
      x.map((_, i) => (lengthOf(x.with(i, x[i] + 1e-4), each) - lengthOf(x.with(i, x[i] - 1e-4), each)) / 2e-4);
    const others = BARS.filter((each) => each !== bar);
    const move = (x, last, right) =>
      solve(new Matrix([...others.map((each) => gradient(x, each)), last]), Matrix.columnVector(right)).to1DArray();
    let [x, heading] = [start, gradient(start, bar).map((slope) => slope * way)];
    for (let step = 1; Math.abs(step) > 1e-5;) {
      const tangent = move(x, heading, [...others.map(() => 0), 1]);
      heading = tangent.map((each) => each / Math.hypot(...tangent));
      let next = x.map((value, i) => value + step * heading[i]);
      for (let round = 0; round < 4; round++) {
        const back = move(next, heading, [...others.map((each) => lengthOf(next, each) - lengths[each]), 0]);
        next = next.map((value, i) => value - back[i]);
      }
      if (way * (lengthOf(next, bar) - lengthOf(x, bar)) > 0) x = next;
      else step /= -2;
    }
    return lengthOf(x, bar);
  }

  test.each(BARS)('%s runs from fold to fold', (bar) =>
    near(endsOf(part, bar), [foldOf(bar, -1), foldOf(bar, 1)], 1e-6),
  );
});

describe('rigid transformation', () => {
  const traced = (part, name) => {
    const [model, trace] = [regenerate(part), new Trace()];
    const node = model.plan.byName.get(`t.${name}`);
    const { ok, bases } = construct(part, model.plan, [[node, trace.input(node, model.values[node])]], model);
    expect(ok).toBe(true);
    return { trace, instance: bases[0].instance };
  };

  test.each(Object.keys(PATTERNS))('%s triangles that are only carried leave nothing to examine', (pattern) => {
    expect(traced(stripOf(pattern, 30), 'a').trace.decisions.length).toBe(
      traced(stripOf(pattern, 0), 'a').trace.decisions.length,
    );
    near(endsOf(stripOf(pattern, 30), 'a'), [38, 78], 1e-6);
  });

  test('a radius that follows from two points does not tie them together', () => {
    const fixed = [...ORIGIN, 'rail = segment(point(w, 0), 10, 90)'];
    const draft = ['B = point(58, 1)', 'C = point(25, 40)', 'k = circle(A, 55)'];
    const constraints = {
      x: 'on(B, x)',
      y: 'on(B, rail)',
      a: 'distance(C, A, 50)',
      b: 'distance(C, B, 50)',
      k: 'on(B, k)',
    };
    const part = partWith({
      ...blockOf(fixed, draft, constraints),
      params: { w: { default: 60, min: 0 } },
      require: [{ that: 'k.radius >= 20' }],
    });
    near(endsOf(part, 'w'), [20, 100], 1e-6);
    expect(rangeOf(regenerate(part), 't.w').complete).toBe(true);
  });

  test('a carried point still moves with the value', () => {
    const xAt = (a) => {
      const { instance } = regenerate(partWith(stripOf('dad', 6).templates[0], { a })).bases[0];
      return instance.slots[instance.template.slots.get('P7')].x;
    };
    const template = stripOf('dad', 6).templates[0];
    const limited = partWith({ ...template, require: [{ that: `abs(P7.x - ${xAt(60)}) >= 0.000000002 || a < 50` }] });
    near(endsOf(limited, 'a').flat().slice(1, 3), [60, 60], 1e-6);
  });
});

describe('built-in templates', () => {
  test('the gusset', () => {
    const part = builtIn('plate/gusset', { clip: 0 });
    near(endsOf(part, 'height'), [0, 120], 1e-6);
    near(endsOf(part, 'side'), [80, 1e9], 1e-6);
    near(endsOf(part, 'apexAngle'), [0, 90 + Math.acos(80 / 120) * DEGREES], 1e-6);
  });

  test('the lever', () => {
    const limited = templateOf({ extends: 'fork/lever', require: [{ that: 'back.radius <= 150' }] });
    // A back of that radius has its centre 150 − 12 from both eyes, and the hub reaches the rest of the way.
    const [x, y] = [70 * cos(150), 70 * sin(150)];
    const span = Math.hypot(100 - x, y);
    const rise = Math.sqrt(138 ** 2 - span ** 2 / 4) / span;
    const least = 150 - Math.hypot((100 + x) / 2 + rise * y, y / 2 + rise * (100 - x));
    near(endsOf(partWith(limited), 'hubRadius'), [least, 70 - 12], 1e-6);
  });
});
