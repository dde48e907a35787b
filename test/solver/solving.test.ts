import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { setValue } from '../../src/part/edit/set-value.ts';
import { valueOf } from '../../src/part/model.ts';
import { regenerate } from '../../src/part/regenerate.ts';
import { report } from '../../src/report/report.ts';
import { Newton } from '../../src/solver/newton.ts';
import { partOf, partWith, templateOf } from '../support/parts.ts';
import { blockOf, built, cos, near, ORIGIN, PAPER, reportOf, sin } from './build.ts';
import { randomOf } from './figures.ts';
import { baseOf, heightOf, rowOf, sideOf } from './triangles.ts';

describe('sides', () => {
  test('the two triangles of the paper match their closed form over all their values', () => {
    const [random, part] = [randomOf(1), partWith(PAPER)];
    for (let i = 0; i < 300; i++) {
      const [scale, other] = [10 ** random.range(-2, 2), 10 ** random.range(-1, 1)];
      const [d1, lean] = [50 * scale, random.range(0.5, 89)];
      const [h1, gamma, alpha] = [d1 * cos(lean), random.range(1, lean + 89), random.range(5, 175)];
      const [h2, d3, tilt] = [24 * scale * other, 60 * scale * 10 ** random.range(-1, 1), random.range(0.5, 89)];
      const d2 = h2 / cos(tilt);
      const { elements, codes } = reportOf(part, { h1, d1, gamma, alpha, h2, d2, d3 });
      const [b, toD, foot] = [baseOf(h1, d1, gamma), 90 + lean - alpha, d3 - d2 * sin(tilt)];
      const toE = toD - (Math.atan2(h2, foot) * 180) / Math.PI;
      expect(codes).toEqual([]);
      near(elements.C.at, [b - d1 * sin(lean), h1]);
      near(elements.E.at, [b + d3 * cos(toE), d3 * sin(toE)]);
    }
  });

  test('a result does not depend on the edits before it', () => {
    const random = randomOf(2);
    let model = regenerate(partWith(PAPER));
    for (let i = 0; i < 60; i++) {
      const name = random.pick(['h1', 'd1', 'gamma', 'alpha', 'h2', 'd2', 'd3']);
      model = regenerate(setValue(model.part, `t.${name}`, random.range(5, 120)), model);
      const { bases, templates } = model.part;
      expect(report(model)).toEqual(
        report(regenerate(partOf({ bases, templates: [{ ...templates[0], name: `copy ${i}` }] }))),
      );
    }
  });

  test.each([0.01, 1, 100])('circles that grow %f times are touched as in the draft', (s) => {
    const fixed = [
      'a = circle(point(0, 0), 10 * s)',
      'b = circle(point(30 * s, 0), 20 * s)',
      'c = circle(point(0, 40 * s), 30 * s)',
    ];
    const touching = { ka: 'tangent(k, a)', kb: 'tangent(b, k)', kc: 'tangent(k, c)' };
    // Descartes: curvatures 1, 1/2 and 1/3 give 23/6 between them and -1/6 round them.
    near(
      built(blockOf(fixed, ['k = circle(point(9, 9), 3)'], touching, { s: 1 }), { s }).elements.k.radius,
      (60 / 23) * s,
    );
    near(built(blockOf(fixed, ['k = circle(point(25, 35), 70)'], touching, { s: 1 }), { s }).elements.k.radius, 60 * s);
  });

  test('a figure follows the fixed line that it stands on through a whole turn', () => {
    const draft = ['B = point(60, 0)', 'C = point(20, 30)', 'a = connect(C, B)', 'b = connect(C, A)'];
    const constraints = {
      on: 'on(B, rail)',
      h: 'distance(C, rail, 30)',
      d: 'distance(C, B, 50)',
      g: 'angle(b, a, 80)',
    };
    const part = partWith(blockOf(['A = point(0, 0)', 'rail = segment(A, 10, turn)'], draft, constraints, { turn: 0 }));
    const base = baseOf(30, 50, 80);
    for (let turn = -360; turn <= 360; turn += 45)
      near(reportOf(part, { turn }).elements.B.at, [base * cos(turn), base * sin(turn)]);
  });

  test('a draft is enough when the defaults have no figure, or there are none', () => {
    const base = baseOf(34, 54, 85);
    for (const h1 of [{ default: 70 }, {}])
      near(reportOf(partWith({ ...PAPER, params: { ...PAPER.params, h1 } }, { h1: 34 })).elements.B.at, [base, 0]);
  });

  test.each([0.001, 1000])('defaults may be %f times the size of the draft', (k) => {
    const scaled = Object.entries(PAPER.params).map(([name, param]) => [
      name,
      { default: param.default * (name.length > 2 ? 1 : k) },
    ]);
    near(built({ ...PAPER, params: Object.fromEntries(scaled) }).elements.E.at, [118.235258861 * k, 31.621501594 * k]);
  });

  test('a draft that lies flat still gives a figure', () => {
    const template = blockOf(
      ['A = point(0, 0)', 'B = point(50, 0)'],
      ['C = point(20, 0)', 'a = connect(C, A)', 'b = connect(C, B)'],
      {
        side: 'distance(A, C, 30)',
        square: 'angle(a, b, 90)',
      },
    );
    near(built(template).elements.C.at, [18, 24]);
  });

  test('limits are inclusive: a triangle on its fold, and a line of no length', () => {
    for (let h = 0.37; h < 5000; h *= 1.3) {
      const { elements, codes } = built(PAPER, { h1: h, d1: h, gamma: 45 });
      expect(codes).toEqual([]);
      near([elements.B.at, elements.C.at], [h, 0, h, h], 1e-8 * h);
      expect(built(PAPER, { h1: h * (1 + 1e-9), d1: h, gamma: 45 }).codes).toEqual(['no-solution']);
    }
    const line = blockOf(
      ORIGIN,
      ['B = point(9, 1)', 's = connect(A, B)'],
      { h: 'horizontal(s)', d: 'distance(A, B, d)' },
      { d: 9 },
    );
    near(built(line, { d: 0 }).elements.B.at, [0, 0], 1e-12);
  });

  test('a line of no length keeps its direction for what stands on it', () => {
    const draft = ['B = point(-5, 8)', 'C = point(30, 30)', 's = connect(A, B)', 't = connect(B, C)'];
    const constraints = {
      slant: 'angle(x, s, 120)',
      d: 'distance(A, B, d)',
      square: 'perpendicular(s, t)',
      long: 'distance(B, C, 40)',
    };
    near(built(blockOf(ORIGIN, draft, constraints, { d: 9 }), { d: 0 }).elements.C.at, [40 * cos(30), 20], 1e-7);
  });

  test('a line is never turned round to fit', () => {
    const fixed = ['A = point(0, 0)', 'wall = line(w, -5, w, 5)'];
    const template = blockOf(
      fixed,
      ['B = point(9, 1)', 's = connect(A, B)'],
      { h: 'horizontal(s)', on: 'on(B, wall)' },
      { w: 10 },
    );
    expect(built(template, { w: -10 }).blamed('no-solution')).toEqual([['B']]);
  });
});

describe('drafts', () => {
  test('segment and line have unknown ends; other operators are exact', () => {
    const draft = ['s = segment(A, 30, 40)', 'o = offset(s, gap)', 'l = line(1, 1, 20, -20)', 'm = mirror(s.end, x)'];
    const constraints = {
      long: 'distance(A, s.end, 2 * gap + 40)',
      high: 'on(o.end, roof)',
      p: 'coincident(l.start, s.middle)',
      q: 'coincident(l.end, m)',
    };
    const { elements, codes } = built(
      blockOf([...ORIGIN, 'roof = line(0, 34, 9, 34)'], draft, constraints, { gap: 5 }),
    );
    expect(codes).toEqual([]);
    near([elements.s.end, elements.l.start, elements.l.end], [40, 30, 20, 15, 40, -30]);
  });

  test('a value may be measured on the draft', () => {
    const constraints = {
      h: 'horizontal(s)',
      d: 'distance(A, s.end, 3 * k.radius + 10)',
      t: 'distance(s.end, y, 5 * k.radius)',
    };
    near(built(blockOf(ORIGIN, ['s = segment(A, 30, 5)', 'k = circle(A, 7)'], constraints)).elements.k.radius, 5);
  });

  test('a second block stands on the first', () => {
    const second = {
      draft: ['F = point(40, -30)'],
      constraints: { fa: 'distance(F, A, 50)', fb: 'distance(F, B, 50)' },
    };
    const { elements, blocks } = built({ ...PAPER, steps: [...PAPER.steps, second] });
    const half = baseOf(34, 54, 85) / 2;
    near(elements.F.at, [half, -Math.sqrt(2500 - half ** 2)]);
    expect(blocks).toEqual([['B', 'C'], ['D', 'E'], ['F']]);
  });

  test('an empty block builds', () => {
    expect(built(blockOf(ORIGIN, [], {})).ok).toBe(true);
  });
});

describe('in a part', () => {
  const triangle = templateOf({ ...PAPER, steps: [...PAPER.steps, 'left = frame(A, 180)', 'right = frame(B, 0)'] });
  const bases = (params) => [
    { id: 't', template: 'my/t', params },
    { id: 'c', template: 'shaft/cylinder', params: { diameter: 10, length: 20 } },
  ];
  const overall = (value) => [{ id: 'overall', kind: 'horizontal', from: 't.left', to: 'c.right', ...value }];

  test('its results carry a later basis and are measured', () => {
    const model = regenerate(partOf({ templates: [triangle], bases: bases({}), dimensions: overall({}) }));
    near(valueOf(model, 'overall'), baseOf(34, 54, 85) + 20);
  });

  test('a driving dimension finds an open value through a compound node', () => {
    const dimensions = overall({ value: baseOf(34, 54, 110) + 20 });
    near(
      valueOf(regenerate(partOf({ templates: [triangle], bases: bases({ gamma: null }), dimensions })), 't.gamma'),
      110,
    );
  });

  test('an edit solves again only the nodes whose inputs it changes', () => {
    const follow = vi.spyOn(Newton.prototype, 'follow');
    onTestFinished(() => follow.mockRestore());
    // With no side of a given length, neither triangle has a closed form.
    const sides = {
      side: 'distance(C, B, d1 + c.length / 1000)',
      de: 'distance(D, E, d2 + e.length / 1000)',
      be: 'distance(B, E, d3 + e.length / 1000)',
    };
    const [origin, block] = PAPER.steps;
    const steps = [origin, { ...block, constraints: { ...block.constraints, ...sides } }];
    let model = regenerate(partWith({ ...PAPER, steps }));
    const solvesFor = (name, value) => {
      follow.mockClear();
      model = regenerate(setValue(model.part, name, value), model);
      return follow.mock.calls.length;
    };
    expect([solvesFor('t.d2', 40), solvesFor('t.h1', 30), solvesFor('t.alpha', 70)]).toEqual([1, 2, 1]);
  });

  test('a hundred triangles are a hundred compound nodes', () => {
    const model = regenerate(setValue(rowOf(100), 't.apex', 40));
    const lengths = Array.from({ length: 100 }, (_, i) => baseOf(heightOf(i + 1), sideOf(i + 1), 40));
    near(
      valueOf(model, 'overall'),
      lengths.reduce((a, b) => a + b),
    );
    expect(report(model).bases.t.blocks).toEqual(lengths.map((_, i) => [`B${i + 1}`, `C${i + 1}`]));
  });
});
