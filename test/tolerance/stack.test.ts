import fc from 'fast-check';
import { expect, test } from 'vitest';
import { setValue } from '../../src/part/edit/set-value.ts';
import { valueOf } from '../../src/part/model.ts';
import { regenerate } from '../../src/part/regenerate.ts';
import { report } from '../../src/report/report.ts';
import { cylinder, partOf } from '../support/parts.ts';

const span = (id, from, to, value?) => ({ id, kind: 'horizontal', from, to, value });
const shaft = (tolerances, more = {}) =>
  partOf({
    bases: [cylinder('a', 30, 30), cylinder('b', 40, 50), cylinder('c', 30, null)],
    dimensions: [span('overall', 'a.left', 'c.right', 120), span('rear', 'b.left', 'c.right')],
    tolerances,
    ...more,
  });
const reportOf = (part) => report(regenerate(part));
const LINKS = { overall: [0.4, -0.4], 'a.length': [0.1, 0], 'b.length': [0, -0.2] };

test('an open value and a reference dimension each get their stack and shares', () => {
  const { 'c.length': open, rear } = reportOf(shaft(LINKS)).tolerances;
  expect(open).toMatchObject({ upper: 0.6, lower: -0.5, untoleranced: [] });
  expect(open.rss).toBeCloseTo(Math.hypot(0.4, 0.05, 0.1), 10);
  expect(open.links!['b.length'].coefficient).toBe(-1);
  expect(open.links!['b.length'].share).toBeCloseTo(0.1 / 0.55, 10);
  expect(open.links!['b.length'].rssShare).toBeCloseTo(0.01 / 0.1725, 10);
  // b cancels out of overall − a.
  expect(rear).toMatchObject({ upper: 0.4, lower: -0.5 });
  expect(Object.keys(rear.links!).sort()).toEqual(['a.length', 'overall']);
});

test('the worst case is what building every extreme part gives', () => {
  const band = fc
    .tuple(fc.integer({ min: -50, max: 50 }), fc.nat(50))
    .map(([low, wide]) => [(low + wide) / 100, low / 100]);
  const nominal = { overall: 120, 'a.length': 30, 'b.length': 50 };
  fc.assert(
    fc.property(fc.record({ overall: band, 'a.length': band, 'b.length': band }), (tolerances) => {
      let extremes = [shaft(tolerances)];
      for (const [name, limits] of Object.entries(tolerances))
        extremes = extremes.flatMap((part) => limits.map((limit) => setValue(part, name, nominal[name] + limit)));
      const errors = extremes.map((part) => valueOf(regenerate(part), 'c.length') - 40);
      const { upper, lower } = reportOf(shaft(tolerances)).tolerances['c.length'];
      expect(upper).toBeCloseTo(Math.max(...errors), 9);
      expect(lower).toBeCloseTo(Math.min(...errors), 9);
    }),
    { seed: 6, numRuns: 20 },
  );
});

test('a chain that is not linear uses its slopes', () => {
  const part = partOf({
    bases: [
      { id: 'a', template: 'element/segment' },
      {
        id: 'b',
        template: 'element/segment',
        join: { frame: 'left', to: 'a.right', mode: 'opposite', dx: 30, dy: 40 },
      },
    ],
    dimensions: [{ id: 'gap', kind: 'aligned', from: 'a.right', to: 'b.left' }],
    tolerances: { 'b.join.dx': [0.1, -0.1], 'b.join.dy': [0.2, 0] },
  });
  const { upper, lower, rss } = reportOf(part).tolerances.gap;
  expect([upper, lower, rss]).toEqual([0.22, -0.06, 0.1]);
});

test('a link with no tolerance counts as exact, and is named', () => {
  expect(reportOf(shaft({ overall: [0.4, -0.4] })).tolerances['c.length']).toMatchObject({
    upper: 0.4,
    untoleranced: expect.arrayContaining(['a.length', 'b.length']),
  });
  expect(reportOf(shaft({})).tolerances).toEqual({});
});

test('the general tolerance that a part names fills in for the others', () => {
  // ISO 2768-m: ±0.2 at 30, ±0.3 at 50.
  const { tolerances } = reportOf(shaft({ overall: [0.1, 0] }, { sheet: { generalTolerance: 'mK' } }));
  expect(tolerances['c.length']).toMatchObject({ upper: 0.6, lower: -0.5, untoleranced: [] });
  expect(tolerances['a.length']).toBeUndefined();
});

test('a tolerance on a closing link is a requirement', () => {
  const tight = reportOf(shaft({ ...LINKS, 'c.length': 'h11' }));
  expect(tight.ok).toBe(true);
  expect(tight.tolerances['c.length']).toMatchObject({
    upper: 0.6,
    required: { class: 'h11', lower: -0.16, met: false },
  });
  expect(tight.diagnostics).toMatchObject([{ severity: 'warning', code: 'out-of-tolerance' }]);
  expect(tight.diagnostics[0].message).toMatch(/0\/−0\.16.*\+0\.6\/−0\.5.*overall has the largest share, 73 %/);
  const just = reportOf(shaft({ ...LINKS, 'c.length': [0.6, -0.5] }));
  expect([just.diagnostics, just.tolerances['c.length'].required!.met]).toEqual([[], true]);
});

test("a variable's tolerance passes to the values that are just that variable", () => {
  const { tolerances } = reportOf(
    partOf({
      variables: { seat: 35, alias: 'seat' },
      bases: [cylinder('a', 'alias', 10), cylinder('b', 'seat + 5', 10), cylinder('c', 'seat', 10)],
      tolerances: { seat: 'k6', 'c.diameter': 'h6' },
    }),
  );
  expect(tolerances['a.diameter']).toEqual({ upper: 0.018, lower: 0.002, class: 'k6' });
  expect([tolerances['b.diameter'], tolerances['c.diameter'].class]).toEqual([undefined, 'h6']);
});

test('each faulty tolerance is named', () => {
  const { ok, diagnostics } = reportOf(shaft({ 'a.diameter': 'k66', 'b.diameter': 'K9', overall: [-0.1, 0.1] }));
  expect(ok).toBe(false);
  expect(diagnostics.map(({ code, subjects }) => `${code} ${subjects.join()}`)).toEqual([
    'unknown-name a.diameter',
    'bad-value b.diameter',
    'invalid-file overall',
  ]);
});
