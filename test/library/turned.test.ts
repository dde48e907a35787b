import { describe, expect, test } from 'vitest';
import { drawSheet } from '../../src/drawing/sheet.ts';
import { regenerate, report, setValue, valueOf } from '../../src/index.ts';
import { cylinder, libraryPart, partOf } from '../support/parts.ts';
import { basis, built, on, reportOf } from './support.ts';

const { PI, sqrt, asin, acos, tan } = Math;
const radians = (degrees) => (degrees * PI) / 180;
const disc = (diameter) => (PI * diameter ** 2) / 4;
const frustum = (a, b, length) => (PI * length * (a * a + a * b + b * b)) / 12;
/** The area of a circle beyond a chord at `distance` from its centre. */
const cap = (r, distance) => r * r * acos(distance / r) - distance * sqrt(r * r - distance * distance);
/** The area of half a circle that lies within a strip of this width along its middle. */
const strip = (r, width) => (width / 2) * sqrt(r * r - width ** 2 / 4) + r * r * asin(width / 2 / r);
/** Pappus: the ring that fills a square corner up to a fillet, on a shaft of radius r. */
const filletRing = (r, f) => 2 * PI * (r + (f * (10 - 3 * PI)) / (12 - 3 * PI)) * f * f * (1 - PI / 4);

const SHAFT = cylinder('a', 40, 100);
const volumeOf = (...bases) => built(...bases).measures.volume;
const paramsOf = (...bases) => built(...bases).bases[bases.at(-1).id].params;
const labelsOf = (...bases) =>
  drawSheet(regenerate(partOf({ bases }))).views.flatMap(({ labels }) => labels.map(({ text }) => text));

describe.each(['left', 'right'])('what a feature takes from a Ø40 shaft, at its %s end', (end) => {
  test.each([
    ['shaft/keyway-square', { length: 30 }, 30 * (strip(20, 12) - 12 * 15)],
    ['shaft/keyway-square', { length: 30, angle: 37 }, 30 * (strip(20, 12) - 12 * 15)],
    ['shaft/ring-groove', {}, 1.85 * (disc(40) - disc(37.5))],
    ['shaft/flats', { length: 16 }, 16 * 2 * cap(20, 18)],
    ['shaft/flats', { length: 16, count: 1, acrossFlats: 37 }, 16 * cap(20, 17)],
    ['shaft/square-end', { length: 20, acrossFlats: 30 }, 20 * 4 * cap(20, 15)],
    ['shaft/square-end', { length: 20, acrossFlats: 24 }, 20 * (disc(40) - 24 ** 2)],
    ['shaft/bore', {}, 100 * disc(20)],
    ['shaft/bore', { length: 30, pointAngle: 90, chamfer: 1 }, frustum(22, 20, 1) + 29 * disc(20) + frustum(20, 0, 10)],
    ['shaft/stepped-bore', { chamfer: 0 }, 15 * disc(26) + 85 * disc(16)],
    // ISO 724 gives M12 a minor diameter of 10.106.
    ['shaft/threaded-bore', { length: 100, chamfer: 0 }, 100 * disc(12 - 1.75 * 0.625 * sqrt(3))],
    [
      'shaft/center-hole',
      { pilot: 4, form: 1 },
      frustum(8.5, 4, 2.25 * sqrt(3)) + 3.5 * disc(4) + frustum(4, 0, 2 / sqrt(3)),
    ],
    [
      'shaft/thread-undercut',
      { pitch: 2, radius: 0 },
      6 * disc(40) - (6 - 1.5 * sqrt(3)) * disc(37) - frustum(37, 40, 1.5 * sqrt(3)),
    ],
    ['gear/hub-bore', { diameter: 20, chamfer: 0 }, 100 * (disc(20) + 6 * 12.8 - strip(10, 6))],
    ['gear/web', { hubDiameter: 16, rimDiameter: 30, thickness: 40, radius: 0 }, 60 * (disc(30) - disc(16))],
    [
      'cover/bolt-holes',
      { pitchDiameter: 26, diameter: 5.5, counterboreDepth: 5 },
      4 * (5 * disc(10) + 95 * disc(5.5)),
    ],
  ])('%s %j', (template, params, expected) => {
    expect(100 * disc(40) - volumeOf(SHAFT, on(`a.${end}`, 'f', template, params))).toBeCloseTo(expected, 1);
  });

  test('an open keyway is half of a closed one twice as long', () => {
    const taken = (...args) => 100 * disc(40) - volumeOf(SHAFT, on(`a.${end}`, 'f', ...args));
    expect(2 * taken('shaft/keyway-open', { length: 30 })).toBeCloseTo(taken('shaft/keyway', { length: 60 }), 2);
  });

  test('a cross hole', () => {
    // The series of the elliptic integral for two crossing cylinders.
    const k = (8 / 40) ** 2;
    const taken = 100 * disc(40) - volumeOf(SHAFT, on(`a.${end}`, 'f', 'shaft/cross-hole'));
    expect(taken).toBeCloseTo(disc(8) * 40 * (1 - k / 8 - k ** 2 / 64), 1);
  });
});

describe('volumes', () => {
  const groove = ((11 + 2 * 2.8 * tan(radians(19)) + 11 - 2 * 11.2 * tan(radians(19))) / 2) * 14;
  test.each([
    ['shaft/spline', { chamferRight: 0 }, 40 * (disc(36) + 8 * (strip(20, 7) - strip(18, 7)))],
    ['cover/spacer', {}, 15 * (disc(38) - disc(30))],
    [
      'cover/flanged-bush',
      { chamfer: 0, boreChamfer: 0, radius: 2 },
      5 * disc(52) + 35 * disc(40) - 40 * disc(30) + filletRing(20, 2),
    ],
    [
      'cover/flange',
      { chamfer: 0, boreChamfer: 0, radius: 0 },
      14 * (disc(120) - 6 * disc(11)) + 26 * disc(60) - 40 * disc(35),
    ],
    ['cover/blind-cover', { chamfer: 0, radius: 0 }, 10 * (disc(120) - 4 * disc(9)) + 16 * (disc(80) - disc(68))],
    ['standard/washer', { thread: 10 }, 2 * (disc(20) - disc(10.5))],
    ['standard/parallel-key', { shaft: 60, length: 50 }, 11 * (32 * 18 + disc(18))],
    ['standard/parallel-key', { shaft: 60, length: 50, form: 3 }, 11 * (41 * 18 + disc(18) / 2)],
    // Teeth and spaces are equal at the pitch line, and the clearance is a quarter of the module.
    ['gear/rack', { module: 2, teeth: 10 }, 20 * 10 * (2 * PI * 15.5 + 4.5 * (PI + 0.5 * tan(radians(20))))],
    // The trapezium's centroid lies h(a + 2b) / 3(a + b) below the rim.
    [
      'gear/v-pulley',
      { count: 1 },
      20 * disc(130.6) - 2 * PI * groove * (65.3 - (14 / 3) * (1 + ((11 - 22.4 * tan(radians(19))) * 7) / groove)),
    ],
  ])('%s %j', (template, params, expected) => {
    expect(volumeOf(basis('a', template, params))).toBeCloseTo(expected, 1);
  });

  test('a shoulder fillet adds its ring on either side of a collar', () => {
    const steps = [cylinder('a', 40, 20), cylinder('b', 50, 10), cylinder('c', 40, 20)];
    const fillets = ['a.right', 'c.left'].map((to, i) => on(to, `f${i}`, 'shaft/shoulder-fillet', { radius: 5 }));
    expect(volumeOf(...steps, ...fillets) - volumeOf(...steps)).toBeCloseTo(2 * filletRing(20, 5), 3);
  });
});

describe('standard sizes follow the host', () => {
  test.each([
    ['shaft/keyway-open', 60, { width: 18, depth: 7 }],
    ['shaft/woodruff-seat', 20, { width: 6, diameter: 22, depth: 6.6 }],
    ['shaft/ring-groove', 55, { diameter: 52, width: 2.15 }],
    ['shaft/grinding-relief', 60, { width: 4, depth: 0.4, radius: 1 }],
    ['shaft/thread-undercut', 16, { pitch: 2, width: 6, depth: 1.5, radius: 1 }],
    ['shaft/center-hole', 60, { pilot: 4, diameter: 12.5 }],
  ])('%s on Ø%d', (template, diameter, expected) => {
    expect(paramsOf(cylinder('a', diameter, 100), on('a.left', 'f', template))).toMatchObject(expected);
  });

  test('an undercut takes the pitch of a fine thread', () => {
    const thread = basis('a', 'shaft/thread', { diameter: 30, pitch: 1.5 });
    expect(paramsOf(thread, on('a.left', 'f', 'shaft/thread-undercut'))).toMatchObject({ width: 4.5, depth: 1.15 });
  });

  test('features in a bore take its diameter, whatever makes the bore', () => {
    const bores = [
      [basis('b', 'cover/bush', { diameter: 70, bore: 47 })],
      [cylinder('a', 70, 40), on('a.right', 'b', 'shaft/bore', { diameter: 47 })],
      [cylinder('a', 70, 40), on('a.left', 'b', 'shaft/stepped-bore', { seatDiameter: 47 })],
    ];
    for (const bore of bores) {
      expect(paramsOf(...bore, on('b.left', 'f', 'shaft/bore-ring-groove'))).toMatchObject({ diameter: 49.5 });
      expect(paramsOf(...bore, on('b.left', 'f', 'gear/hub-keyway'))).toMatchObject({ width: 14, depth: 3.8 });
    }
  });

  test.each([
    ['standard/hex-bolt', { thread: 16, length: 80 }, { pitch: 2, acrossFlats: 24, height: 10, threadLength: 38 }],
    ['standard/socket-screw', { thread: 8 }, { headDiameter: 13, height: 8, socket: 6, threadLength: 28 }],
    ['standard/hex-nut', { thread: 10 }, { acrossFlats: 16, height: 8.4 }],
    ['standard/ball-bearing', { series: 63, bore: 25 }, { diameter: 62, width: 17 }],
    ['shaft/spline', { diameter: 32, minor: 26 }, { count: 6, width: 6 }],
    ['gear/v-pulley', { section: 14, diameter: 180 }, { grooveAngle: 34, pitch: 19, edge: 12.5 }],
  ])('%s %j', (template, params, expected) => {
    expect(paramsOf(basis('a', template, params))).toMatchObject(expected);
  });

  test('a size that the table lacks names the nearest, and one given by hand needs no row', () => {
    const groove = (params) => reportOf(cylinder('a', 43, 50), on('a.left', 'g', 'shaft/ring-groove', params));
    expect(groove({}).diagnostics[0].message).toMatch(/DIN 471 has no size 43\. Nearest: 42.*45/);
    expect(groove({ diameter: 40.5, width: 1.85 }).diagnostics).toEqual([]);
    built(basis('t', 'shaft/thread', { diameter: 26, pitch: 1.5 }));
    built(basis('b', 'standard/ball-bearing', { bore: 22, diameter: 50, width: 14 }));
  });

  test('M6 measures exactly 6, and only a pitch that is not the coarse one is written', () => {
    const thread = (params) => basis('t', 'shaft/thread', params);
    expect(built(thread({ diameter: 6 })).bases.t.elements.top.start[1]).toBe(3);
    expect(labelsOf(thread({ diameter: 6 }))).toContain('M6-6g');
    expect(labelsOf(thread({ diameter: 6, pitch: 0.75 }))).toContain('M6×0.75-6g');
    expect(labelsOf(thread({ diameter: 40 }))).toContain('M40×3-6g');
  });
});

describe('interference on a Ø40 × 100 shaft', () => {
  const [left, right] = ['left', 'right'].map((end) => (name, params = {}) => [`a.${end}`, name, params]);
  const diagnosed = (features) =>
    reportOf(SHAFT, ...features.map(([to, name, params], i) => on(to, `f${i}`, name, params))).diagnostics;
  const long = { length: 60 };

  test.each([
    ['keyways from both ends on one side', left('shaft/keyway', long), right('shaft/keyway', long)],
    [
      'one keyway up and one down from the other end',
      left('shaft/keyway', { ...long, angle: 90 }),
      right('shaft/keyway', { ...long, angle: -90 }),
    ],
    ['a ring groove across a keyway', left('shaft/keyway'), left('shaft/ring-groove', { offset: 20 })],
    ['a bore into a keyway', left('shaft/keyway'), right('shaft/bore', { diameter: 31 })],
    ['a cross hole into a keyway opposite', left('shaft/keyway', { angle: 180 }), left('shaft/cross-hole')],
    ['a centre hole in a bore', left('shaft/bore'), right('shaft/center-hole')],
    ['a Woodruff seat in a flat', left('shaft/flats', { angle: 90 }), left('shaft/woodruff-seat', { offset: 30 })],
    [
      'a bolt hole in a hub keyway',
      left('gear/hub-bore', { diameter: 16 }),
      left('cover/bolt-holes', { pitchDiameter: 24, diameter: 4 }),
    ],
    [
      'a bolt hole in the wall of a web',
      left('gear/web', { hubDiameter: 16, rimDiameter: 30 }),
      left('cover/bolt-holes', { pitchDiameter: 28, diameter: 4 }),
    ],
    ['a keyway past the end', right('shaft/keyway', { offset: 68.1 })],
    ['a ring groove past the end', left('shaft/ring-groove', { offset: 98.2 })],
    ['a bore deeper than the part', left('shaft/bore', { length: 101 })],
    ['a drill point that breaks through', left('shaft/bore', { length: 99, pointAngle: 118 })],
    ['bolt holes that break out', left('cover/bolt-holes', { pitchDiameter: 32 })],
    ['bolt holes that meet', left('cover/bolt-holes', { pitchDiameter: 24, diameter: 9, count: 9 })],
    ['a fillet with no shoulder', left('shaft/shoulder-fillet')],
  ])('%s', (_, ...features) => {
    const found = diagnosed(features);
    expect(found.map(({ code }) => code)).toEqual(['interference']);
    expect(found[0].subjects).toEqual(expect.arrayContaining(features.map((__, i) => `f${i}`)));
  });

  test.each([
    ['keyways on opposite sides', left('shaft/keyway', long), right('shaft/keyway', { ...long, angle: 180 })],
    ['a cross hole through a bore', left('shaft/bore', { diameter: 30 }), left('shaft/cross-hole')],
    ['a cross hole square to a keyway', left('shaft/keyway'), left('shaft/cross-hole', { angle: 90 })],
    ['a centre hole in a square end', right('shaft/square-end'), right('shaft/center-hole')],
    [
      'bolt holes beside a hub keyway',
      left('gear/hub-bore', { diameter: 16 }),
      left('cover/bolt-holes', { pitchDiameter: 24, diameter: 4, startAngle: 45 }),
    ],
    [
      'bolt holes through a web',
      left('gear/web', { hubDiameter: 16, rimDiameter: 30 }),
      left('cover/bolt-holes', { pitchDiameter: 23, diameter: 4 }),
    ],
    [
      'a counterbore at the far end of a bore',
      left('shaft/bore'),
      ['f0.end', 'shaft/bore', { diameter: 28, length: 10 }],
    ],
  ])('none for %s', (_, ...features) => {
    expect(diagnosed(features)).toEqual([]);
  });

  test.each([
    [
      'keyways end to end',
      left('shaft/keyway', { offset: 1, length: 49 }),
      right('shaft/keyway', { offset: 1, length: 49 }),
    ],
    ['a bore just under a keyway', left('shaft/keyway'), right('shaft/bore', { diameter: 30 })],
  ])('only a wall of no thickness for %s', (_, ...features) => {
    expect(diagnosed(features)).toMatchObject([{ code: 'caution', subjects: ['f0', 'f1'] }]);
  });

  test('a bore may not break through a later, thinner step', () => {
    const bore = (diameter) =>
      reportOf(SHAFT, cylinder('b', 20, 30), on('a.left', 'f', 'shaft/bore', { diameter, length: 130 }));
    expect([19, 21].map((diameter) => bore(diameter).ok)).toEqual([true, false]);
  });

  test('limits are inclusive', () => {
    const chamfered = cylinder('a', 40, 100, { chamferLeft: 2, chamferRight: 2 });
    for (const offset of [0, 100 - 32])
      expect(reportOf(chamfered, on('a.left', 'f', 'shaft/keyway', { offset })).diagnostics).toMatchObject([
        { code: 'caution' },
      ]);
    for (const offset of [0, 100 - 1.85]) built(chamfered, on('a.left', 'f', 'shaft/ring-groove', { offset }));
    const fillet = (radius) =>
      reportOf(cylinder('b', 50, 10), SHAFT, on('a.left', 'f', 'shaft/shoulder-fillet', { radius }));
    expect([0, 5, 5.001].map((radius) => fillet(radius).ok)).toEqual([true, true, false]);
  });
});

test('a derived template fixes an inherited parameter with a step of that name', () => {
  const open = (params) => reportOf(SHAFT, on('a.left', 'f', 'shaft/keyway-open', params));
  expect(Object.keys(open({}).bases.f.params)).toEqual(['length', 'width', 'depth', 'angle']);
  expect(open({}).bases.f.elements.near.at).toEqual([0, 0]);
  expect(() => open({ offset: 3 })).toThrow(/offset/);
});

describe('ready-made parts', () => {
  const TURNED = 'output-shaft input-shaft hollow-spindle flange bearing-cover spur-gear pulley key spacer bearing';
  const value = (part, name) => valueOf(regenerate(libraryPart(part)), name);

  test.each(TURNED.split(' '))('%s builds, has a mass and draws without warnings', (name) => {
    const model = regenerate(libraryPart(name));
    expect(report(model).diagnostics).toEqual([]);
    expect(report(model).measures.mass).toBeGreaterThan(0);
    expect(drawSheet(model).warnings).toEqual([]);
  });

  test('those round the output shaft fit it and fill its length', () => {
    const shaft = (name) => value('output-shaft', name);
    expect(value('spur-gear', 'bore.diameter')).toBe(shaft('gear.diameter'));
    expect(value('flange', 'flange.bore')).toBe(shaft('coupling.diameter'));
    expect(value('bearing', 'bearing.bore')).toBe(shaft('bearing'));
    expect(value('key', 'key.length')).toBe(shaft('gearKey.length'));
    expect([value('key', 'key.width'), value('spur-gear', 'bore.width')]).toEqual([18, shaft('gearKey.width')]);
    const stack =
      value('bearing', 'bearing.width') + value('spacer', 'spacer.length') + value('spur-gear', 'gear.width');
    expect(stack).toBe(shaft('bearingLeft.length') + shaft('gear.length'));
  });

  test('the spindle stays bored through when it is lengthened', () => {
    const volume = (overall) =>
      report(regenerate(setValue(libraryPart('hollow-spindle'), 'overall', overall))).measures.volume;
    expect(volume(300) - volume(240)).toBeCloseTo(60 * (disc(56) - disc(28)), 2);
  });
});
