import { describe, expect, test } from 'vitest';
import { regenerate, report, setValue, valueOf } from '../../src/index.ts';
import { basis, on } from '../library/support.ts';
import { cylinder, partOf, templateOf } from '../support/parts.ts';
import { at, checked, disc, findings, overlapping, plate, rangeIn, rounded, trial } from './support.ts';

const { PI, sqrt, acos } = Math;
const frustum = (a, b, length) => (PI * length * (a * a + a * b + b * b)) / 12;
const cap = (r, distance) => r * r * acos(distance / r) - distance * sqrt(r * r - distance * distance);
const cone = (diameterLeft, diameterRight, length) => basis('a', 'shaft/cone', { diameterLeft, diameterRight, length });

function volumeOf(given) {
  const { diagnostics, measures } = checked(given);
  expect(diagnostics).toEqual([]);
  return measures.volume;
}

describe('on a turned surface', () => {
  test('a keyway on a taper is sized at its middle, from either end', () => {
    // At x = 35 the taper measures 36.5, which takes a 10 × 8 key.
    const fromRight = [cone(40, 34, 60), on('a.right', 'k', 'shaft/keyway', { offset: 5, length: 40 })];
    expect(checked(trial('keyway-on-cone')).bases.k.params).toMatchObject({ width: 10, depth: 5 });
    expect(volumeOf(fromRight)).toBeCloseTo(volumeOf(trial('keyway-on-cone')), 4);
  });

  test('its depth is measured there', () => {
    const keyway = on('a.left', 'k', 'shaft/keyway-square', { offset: 15, length: 40, width: 0.01, depth: 5 });
    expect((frustum(40, 34, 60) - volumeOf([cone(40, 34, 60), keyway])) / 0.01).toBeCloseTo(40 * 5, 2);
  });

  test('a keyway on the sleeve of a flanged bush is not sized from the flange', () => {
    const bush = basis('a', 'cover/flanged-bush', { diameter: 40, bore: 20, length: 60, flangeDiameter: 70 });
    expect(checked([bush, on('a.left', 'k', 'shaft/keyway', { offset: 15 })]).bases.k.params.width).toBe(12);
  });

  test('a groove may be larger than the joined end of its taper, up to its own place', () => {
    const bases = [cone(30, 38, 60), on('a.left', 'g', 'shaft/ring-groove', { offset: 29, diameter: 32, width: 2 })];
    const [near, far] = [29, 31].map((x) => 30 + (8 * x) / 60);
    expect(volumeOf(bases)).toBeCloseTo(frustum(30, 38, 60) - frustum(near, far, 2) + 2 * disc(32), 4);
    expect(rangeIn(bases, 'g.diameter')).toEqual([[0, 34]]);
    expect(rangeIn(bases, 'g.offset')).toEqual([[14, 58]]);
  });

  test('a ring groove that its table has no row for keeps the size of the joined end', () => {
    const { ok, bases } = checked([cone(40, 30, 50), on('a.left', 'g', 'shaft/ring-groove')]);
    expect([ok, bases.g.params.diameter]).toEqual([true, 37.5]);
  });

  test('flats that run into a shoulder are cut to its surface', () => {
    const whole = 30 * (disc(24) + disc(36));
    expect(volumeOf(trial('flats-into-shoulder'))).toBeCloseTo(whole - 40 * (cap(12, 10) + cap(18, 10)), 4);
  });

  test('and so are a square and a groove', () => {
    const steps = [cylinder('a', 24, 30), cylinder('b', 60, 30)];
    const whole = 30 * (disc(24) + disc(60));
    const square = on('a.left', 'f', 'shaft/square-end', { length: 40, acrossFlats: 16 });
    expect(volumeOf([...steps, overlapping(square)])).toBeCloseTo(40 * 16 ** 2 + 20 * disc(60), 4);
    const groove = on('a.left', 'g', 'shaft/ring-groove', { offset: 40, diameter: 20, width: 3 });
    expect(volumeOf([...steps, overlapping(groove)])).toBeCloseTo(whole - 3 * (disc(60) - disc(20)), 4);
  });

  test('an edit gives what the file gives', () => {
    let model = regenerate(trial('keyway-on-cone'));
    for (const [name, value] of [
      ['k.offset', 2],
      ['a.diameterRight', 40],
      ['a.diameterRight', 20],
      ['k.length', 58],
    ]) {
      model = regenerate(setValue(model.part, name, value), model);
      expect(report(model)).toEqual(report(regenerate(partOf(model.part))));
    }
  });
});

describe('on a flat part', () => {
  const stock = plate(100, 60, 20);
  const boss = at(0, 0, 'b', 'structure/boss', { diameter: 30, rise: 8 });
  const pocket = at(0, 0, 'k', 'plate/cut-out', { width: 50, height: 30, cornerRadius: 0, depth: 5 });
  const counterbore = (dx, to = 'p.center') =>
    at(dx, 0, 'h', 'plate/counterbore', { diameter: 6, head: 10, depth: 6 }, to);
  const taken = (thickness) => 6 * disc(10) + (thickness - 6) * disc(6);

  test('a tapped hole opens at the top of a boss', () => {
    const minor = 6 - 1.082532;
    const hole = disc(minor) * (11 + minor / 6 / sqrt(3));
    expect(volumeOf(trial('tapped-under-boss'))).toBeCloseTo(120_000 + 8 * disc(30) - hole, 4);
  });

  test('whichever basis a hole is joined to, and whichever comes first', () => {
    const whole = 120_000 + 8 * disc(30);
    expect(volumeOf([stock, counterbore(5), boss])).toBeCloseTo(whole - taken(28), 4);
    expect(volumeOf([stock, boss, counterbore(35, 'b.center')])).toBeCloseTo(whole - taken(20), 4);
    expect(volumeOf([stock, counterbore(8), pocket])).toBeCloseTo(120_000 - 7500 - taken(15), 4);
  });

  test('a pocket in a boss on a pad, and a hole in that', () => {
    const pad = at(0, 0, 'd', 'housing/pad', { width: 60, height: 40, cornerRadius: 0, rise: 3 });
    const inner = at(0, 0, 'k', 'plate/cut-out', { width: 16, height: 16, cornerRadius: 0, depth: 2 });
    expect(volumeOf([stock, counterbore(0), inner, boss, pad])).toBeCloseTo(
      120_000 + 7200 + 8 * disc(30) - 512 - taken(29),
      4,
    );
  });

  test('a range follows a deep counterbore onto the boss that has room for it', () => {
    const deep = at(0, 0, 'h', 'plate/counterbore', { diameter: 6, head: 10, depth: 24 });
    expect(rangeIn([stock, boss, deep], 'h.join.dx')).toEqual([[-10, 10]]);
    expect(rangeIn([stock, boss, deep], 'b.rise')).toEqual([[4, null]]);
    expect(rangeIn([stock, pocket, counterbore(0)], 'k.depth')).toEqual([[0, 14]]);
  });

  test('pockets that were stored with overlap keep their depths from the top', () => {
    const inner = at(0, 0, 'i', 'plate/cut-out', { width: 10, height: 10, cornerRadius: 0, depth: 8 });
    expect(volumeOf([stock, pocket, overlapping(inner)])).toBeCloseTo(120_000 - 7500 - 300, 4);
  });

  test('a pocket in a thin web may not come out underneath', () => {
    const link = basis('p', 'fork/link', { thickness: 20, web: 6 });
    const shallow = at(0, 0, 'k', 'plate/cut-out', { width: 10, height: 10, depth: 4 });
    expect(rangeIn([link, shallow], 'k.depth')).toEqual([[0, 6]]);
  });
});

describe('a bore that is "through"', () => {
  const bush = trial('lengthened-bush');

  test('a depth that stops short leaves a buried chamfer, and says so', () => {
    expect(findings(bush)).toEqual(['caution: bore1']);
  });

  test.each(['through', 'Through', '贯通'])('%s follows the part', (word) => {
    const through = setValue(bush, 'bore1.length', word);
    expect(findings(through)).toEqual([]);
    expect(valueOf(regenerate(setValue(through, 'L1', 95)), 'bore1.length')).toBe(95);
  });

  test('from the right end too, and a variable of that name comes first', () => {
    const bases = [
      cylinder('a', 40, 30),
      cylinder('b', 30, 45),
      on('b.right', 'o', 'shaft/bore', { length: 'through' }),
    ];
    expect(checked(bases).bases.o.params.length).toBe(75);
    expect(checked(partOf({ bases, variables: { through: 12 } })).bases.o.params.length).toBe(12);
    expect(rangeIn(bases, 'a.diameter')).toEqual([[20, null]]);
  });
});

describe("a user's groove", () => {
  const stored = trial('oil-groove');
  const { overlap: _overlap, ...groove } = stored.bases[1];
  const { feature: _feature, ...bare } = stored.templates[0];

  test.each([
    ['with its outline as its footprint', stored.templates[0]],
    ['with no declaration', templateOf(bare)],
  ])('needs no overlap, and ends where its rim leaves the shaft, %s', (_, template) => {
    const part = partOf({ templates: [template], bases: [stored.bases[0], groove] });
    expect(findings(part)).toEqual([]);
    expect(rangeIn(part, 'oilGroove1.pos')).toEqual([[rounded(sqrt(5)), rounded(50 - sqrt(5))]]);
  });
});
