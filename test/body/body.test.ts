import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bodyOf } from '../../src/body/body.ts';
import { planViewOf } from '../../src/body/plan.ts';
import { profileOf, sectionOf } from '../../src/body/section.ts';
import { volumeOf } from '../../src/body/volume-integral.ts';
import { areaOf, contains, outlineOf, regionBounds } from '../../src/geometry/region/region.ts';
import { box, disc, polygon, rounded } from '../region/shapes.ts';
import { body, countersink, drilled, keyway, placed, pocket, prism, step, through, turned } from './solids.ts';

const { PI, acos, asin, cos, sin, sqrt } = Math;
const circularSegment = (r, d) => r * r * acos(d / r) - d * sqrt(r * r - d * d);
/** The midpoint rule, which converges very fast on the smooth periodic functions that it is used for. */
const overTurn = (f) =>
  Array.from({ length: 400 }, (_, i) => f(((i + 0.5) * PI) / 200)).reduce((a, b) => a + b) * (PI / 200);
/** ∬ √(R² − y²) over a disc of radius r. */
const underCylinder = (R, r) => overTurn((t) => (r * cos(t)) ** 2 * sqrt(R * R - (r * sin(t)) ** 2));
const keywayVolume = 28 * (6 * sqrt(400 - 36) + 400 * asin(0.3) - 12 * 15) + underCylinder(20, 6) - 36 * PI * 15;
const plate = prism(box(0, 0, 100, 60), 0, 10);

describe('volume', () => {
  test.each([
    ['a cone', [turned(polygon([0, 0], [30, 0], [30, 5], [0, 10]))], 10 * PI * 175],
    ['a torus', [turned(disc(0, 20, 3))], 2 * PI * PI * 20 * 9],
    ['a ball, from a profile across the axis', [turned(disc(0, 0, 7))], (4 / 3) * PI * 343],
    [
      'a flipped step and a bore',
      [step(0, 30, 10), placed(50, 0, 180, step(0, 20, 15)), through(disc(0, 0, 4), { extrude: 'x' })],
      PI * (3000 + 4500 - 800),
    ],
    ['a keyway', [step(0, 80, 20), keyway()], 32_000 * PI - keywayVolume],
    [
      'two keyways on a slanting shaft',
      placed(5, 7, 33, [step(0, 80, 20), keyway({ turn: 20 }), keyway({ turn: 140 })]),
      32_000 * PI - 2 * keywayVolume,
    ],
    ['a flat', [step(0, 80, 20), through(box(60, 16, 80, 25))], 32_000 * PI - 20 * circularSegment(20, 16)],
    ['a cross hole', [step(0, 80, 20), through(disc(40, 0, 5))], 32_000 * PI - 2 * underCylinder(20, 5)],
    [
      'a cross hole through a bore',
      [step(0, 80, 20), step(0, 80, 8, { cut: true }), through(disc(40, 0, 5), { turn: 30 })],
      80 * 336 * PI - 2 * underCylinder(20, 5) + 2 * underCylinder(8, 5),
    ],
    ['a cross hole as large as the shaft', [step(0, 80, 20), through(disc(40, 0, 20))], 32_000 * PI - (16 / 3) * 8000],
    [
      'a countersink',
      [
        plate,
        drilled(countersink, [
          { x: 20, y: 20 },
          { x: 94, y: 54 },
        ]),
      ],
      60_000 - 2 * PI * (63 + 63),
    ],
    ['half a countersink at an edge', [plate, drilled(countersink, [{ x: 0, y: 20 }])], 60_000 - 63 * PI],
    [
      'a counterbore and a boss',
      [plate, prism(disc(50, 30, 20), 10, 15), through(disc(50, 30, 3)), pocket(disc(50, 30, 6), 8, 15)],
      60_000 + PI * (2000 - 72 - 252),
    ],
    [
      'a flange with bolt holes',
      [step(0, 10, 50), ...[0, 90, 200].map((turn) => through(disc(35, 0, 4), { extrude: 'x', turn }))],
      PI * (25_000 - 480),
    ],
    ['a tee of equal cylinders', [step(-30, 30, 10), placed(0, 0, 90, step(0, 40, 10))], PI * 10_000 - 8000 / 3],
    [
      'cylinders crossing at 50°',
      [step(-60, 60, 10), placed(0, 0, 50, step(-60, 60, 10))],
      PI * 24_000 - 16_000 / 3 / sin((50 * PI) / 180),
    ],
  ])('of %s', (_, volumes, expected) => {
    expect(Math.abs(volumeOf(body(...volumes)) - expected)).toBeLessThan(2e-7);
  });

  test('of two balls on different axes, whose sections are conics', () => {
    const volume = volumeOf(body(turned(disc(0, 0, 10)), placed(6, 8, 70, turned(disc(0, 0, 10)))));
    expect(volume / ((8000 * PI) / 3 - (PI * 50 * 100) / 12)).toBeCloseTo(1, 6);
  });

  test('leaves out what is only drawn', () => {
    const volumes = [...step(0, 10, 5), ...step(0, 10, 9, { only: 'drawing' }), ...step(0, 10, 7, { only: 'solid' })];
    expect(volumeOf(bodyOf(volumes))).toBeCloseTo(490 * PI, 9);
    expect(volumeOf(bodyOf(volumes, 'drawing'))).toBeCloseTo(810 * PI, 9);
  });
});

describe('sections', () => {
  const shaft = body(step(0, 80, 20, { basis: 'a' }), keyway({ basis: 'key', turn: -90 }));

  test('across a keyway the circle stays an arc, and each edge names its basis', () => {
    const section = sectionOf(shaft, 'x', 30);
    expect(
      outlineOf(section)
        .map(({ type, source }) => `${source} ${type}`)
        .toSorted(),
    ).toEqual(['a arc', 'key segment', 'key segment', 'key segment']);
    expect([contains(section, { x: 0, y: 17 }), contains(section, { x: 0, y: -17 })]).toEqual([false, true]);
    expect(areaOf(sectionOf(shaft, 'z', 0))).toBeCloseTo(3200 - 200, 10);
  });

  test('on a shoulder, the step to the right shows', () => {
    const stepped = body(step(0, 10, 5), placed(30, 0, 180, step(0, 20, 8)));
    expect([0, 10, 30].map((x) => areaOf(sectionOf(stepped, 'x', x)) / PI)).toEqual(
      [25, 64, 0].map((area) => expect.closeTo(area, 9)),
    );
  });

  test('a slanting cylinder gives an ellipse, revolved or extruded', () => {
    for (const rod of [step(-50, 50, 5), prism(disc(0, 0, 5), -50, 50, { extrude: 'x' })]) {
      expect(areaOf(sectionOf(body(placed(0, 0, 60, rod)), 'x', 3))).toBeCloseTo(50 * PI, 4);
    }
  });

  test('hold the points that the volume holds, however it is placed', () => {
    const profile = polygon([-8, 1], [9, 2], [9, 5], [0, 9], [-8, 6]);
    const angle = fc.constantFrom(0, 90, 180, 270, 25, 140);
    const kind = fc.constantFrom({ revolve: 'x' }, { revolve: 'z' }, { extrude: 'x' }, { extrude: 'z' });
    const property = fc.property(kind, angle, angle, fc.constantFrom('x', 'y', 'z'), (sweep, turn, swing, across) => {
      const volumes = placed(1, 2, swing, turned(profile, { revolve: undefined, from: -4, to: 7, turn, ...sweep }));
      const section = sectionOf(body(volumes), across, 2.53);
      const back = (a, b, degrees) => [
        a * cos((degrees * PI) / 180) + b * sin((degrees * PI) / 180),
        b * cos((degrees * PI) / 180) - a * sin((degrees * PI) / 180),
      ];
      for (let i = 1; i < 60; i++) {
        const [s, t] = [((i * 0.7548777) % 1) * 22 - 11, ((i * 0.5698403) % 1) * 22 - 11];
        const world = { x: [2.53, t, s], y: [s, 2.53, t], z: [s, t, 2.53] }[across];
        const [x, lifted] = back(world[0] - 1, world[1] - 2, swing);
        const [y, z] = back(lifted, world[2], turn);
        const [u, v, w] = sweep.revolve
          ? { x: [x, Math.hypot(y, z), 0], z: [z, Math.hypot(x, y), 0] }[sweep.revolve]
          : { x: [z, y, x], z: [x, y, z] }[sweep.extrude];
        expect(contains(section, { x: s, y: t })).toBe(contains(profile, { x: u, y: v }) && w > -4 && w < 7);
      }
    });
    fc.assert(property, { seed: 9, numRuns: 300 });
  });
});

describe('form', () => {
  test('a shaft is turned, and its profile leaves keyways out', () => {
    const shaft = body(placed(80, 0, 180, [step(0, 80, 20), keyway()]), turned(box(70, 18, 72, 20), { cut: true }));
    expect(shaft).toMatchObject({ form: 'turned', axis: { x: 0, y: 0, angle: 0 } });
    expect(areaOf(profileOf(shaft))).toBe(1596);
    expect(regionBounds(profileOf(shaft))).toMatchObject({ maxX: 80, maxY: 20 });
  });

  test('plates are flat, and an elbow is neither', () => {
    const forms = [body(plate), body(step(0, 9, 2), placed(9, 0, 30, step(0, 9, 2))), body(through(disc(0, 0, 1)))];
    expect(forms.map(({ form }) => form)).toEqual(['flat', 'other', 'empty']);
  });

  test.each([
    ['a blind pocket', [pocket(box(5, 5, 15, 15), 4, 10)], 0],
    ['a countersink', [drilled(countersink, [{ x: 20, y: 20 }])], 9 * PI],
    ['pockets that meet from both sides', [pocket(box(5, 5, 15, 15), 5, 10), pocket(box(10, 10, 30, 30), 0, 5)], 25],
    ['a hole through the plate beside a boss', [prism(disc(50, 30, 9), 10, 30), pocket(disc(9, 9, 2), 0, 10)], 4 * PI],
    ['a notch', [through(rounded(-9, 10, 9, 14, 2))], 28 + 2 * PI],
  ])('the plan loses what one can see through: %s', (_, volumes, lost) => {
    expect(areaOf(planViewOf(body(plate, ...volumes)))).toBeCloseTo(6000 - lost, 9);
  });

  test('a hole through a flange shows beside its hub, and a blind one does not', () => {
    const flange = drilled(polygon([0, 0], [30, 0], [30, 20], [10, 20], [10, 50], [0, 50]), undefined, { cut: false });
    const holes = [pocket(disc(35, 0, 4), 0, 10), pocket(disc(-35, 0, 4), 2, 10), pocket(disc(0, 0, 4), 0, 10)];
    expect(areaOf(planViewOf(body(flange, ...holes)))).toBeCloseTo((2500 - 16) * PI, 9);
  });
});
