import { describe, expect, test } from 'vitest';
import { datumAt, wallAt } from '../../src/assembly/pick.ts';
import { vectorOf } from '../../src/assembly/solver/rigid.ts';
import { cylinder, libraryPart, partOf } from '../support/parts.ts';
import { blamed, expectNear, line, mate, modelOf, O, plane, reportOf, X, Y, Z } from './support.ts';

const one = (template, params, tolerances = {}) => partOf({ bases: [{ id: 's', template, params }], tolerances });
const sleeve = (bore, tolerance?) => one('cover/spacer', { diameter: 60, bore, length: 20 }, { 's.bore': tolerance });
const stepped = (tolerance?) =>
  partOf({ bases: [cylinder('a', 35, 60), cylinder('b', 50, 30)], tolerances: { 'a.diameter': tolerance } });
const plateWith = (template, params, tolerances = {}) =>
  partOf({
    bases: [
      { id: 'p', template: 'plate/rectangle', params: { width: 200, height: 100, thickness: 8 } },
      { id: 'h', template, params, join: { frame: 'center', to: 'p.center', mode: 'coincident' } },
    ],
    tolerances,
  });
const roller = (id, radius, more = {}) => ({
  id,
  datums: { axis: { ...line(O, Z), radius }, face: plane(O, Z), along: line(O, X) },
  ...more,
});

describe('a tangent mate', () => {
  test.each([
    ['shaft.a.axis', undefined, 8 + 17.5],
    ['shaft.axis', undefined, 8 + 25],
    ['shaft.a.axis', true, 8 - 17.5],
  ])('lays %s on a face (inside: %s)', (axis, inside, height) => {
    const bodies = [
      { id: 'bed', fixed: true, part: plateWith('plate/hole', {}) },
      { id: 'shaft', position: [3, 4, -50], part: stepped() },
    ];
    for (const [a, b] of [
      ['bed.front', axis],
      [axis, 'bed.front'],
    ]) {
      const report = reportOf({ bodies, mates: [{ ...mate('m', 'tangent', a, b), inside }] });
      expect([report.freedom, report.mates, report.diagnostics]).toEqual([4, {}, []]);
      expectNear(report.bodies.shaft.position, [3, 4, height]);
    }
  });

  test.each([
    [undefined, 25],
    [true, 15],
  ])('puts two rollers side by side (inside: %s)', (inside, apart) => {
    const report = reportOf({
      bodies: [roller('a', 20, { fixed: true }), roller('b', 5, { position: [30, 40, 0], rotation: [10, 0, 0] })],
      mates: [{ ...mate('m', 'tangent', 'a.axis', 'b.axis'), inside }],
    });
    const { at, direction } = report.bodies.b.datums.axis;
    expectNear([Math.hypot(at[0], at[1]), ...direction], [apart, ...Z]);
    expect(report.freedom).toBe(3);
  });

  test('lets rollers touch at a point where other mates hold them crossed', () => {
    const report = reportOf({
      bodies: [roller('a', 20, { fixed: true }), roller('b', 5, { position: [50, 0, 0], rotation: [60, 0, 0] })],
      mates: [mate('cross', 'angle', 'a.axis', 'b.axis', 60), mate('m', 'tangent', 'a.axis', 'b.axis')],
    });
    expectNear(report.bodies.b.position, [25, 0, 0]);
  });

  test('rests a shaft in a bore, and refuses one that is too thick', () => {
    const inBore = (diameter) =>
      reportOf({
        bodies: [
          { id: 'bed', fixed: true, part: plateWith('plate/hole', { diameter }) },
          { id: 'shaft', position: [0, -9, 0], rotation: [0, -90, 0], part: stepped() },
        ],
        mates: [mate('m', 'tangent', 'bed.h.axis', 'shaft.a.axis')],
      });
    expectNear(inBore(40).bodies.shaft.position, [0, -2.5, 0]);
    expectNear(inBore(35).bodies.shaft.position, O);
    expect(inBore(30).diagnostics).toMatchObject([
      { code: 'bad-value', message: expect.stringContaining('5 mm too small') },
    ]);
  });

  test.each([0, 45, 180, 300])('lifts a follower on an eccentric turned to %d', (drive) => {
    const datums = { pivot: line(O, Z), face: plane(O, Z), along: line(O, X), way: line(O, Y) };
    const report = reportOf({
      bodies: [
        { id: 'frame', fixed: true, datums },
        { id: 'cam', rotation: [0, 0, 20], datums: { ...datums, rim: { ...line([6, 0, 0], Z), radius: 20 } } },
        { id: 'follower', position: [0, 22, 0], datums: { ...datums, foot: plane(O, [0, -1, 0]) } },
      ],
      mates: [
        mate('pivot', 'coincident', 'frame.pivot', 'cam.pivot'),
        mate('face', 'coincident', 'frame.face', 'cam.face'),
        mate('way', 'coincident', 'frame.way', 'follower.way'),
        mate('touch', 'tangent', 'cam.rim', 'follower.foot'),
        mate('drive', 'angle', 'frame.along', 'cam.along', drive),
      ],
    });
    expectNear(report.bodies.follower.position, [0, 20 + 6 * Math.sin((drive * Math.PI) / 180), 0]);
  });
});

describe('a fit', () => {
  const seated = (shaft, hub, x = 10, a = 'shaft.axis') =>
    reportOf({
      bodies: [
        { id: 'shaft', fixed: true, part: shaft },
        { id: 'hub', position: [x, 0, 0], part: hub },
      ],
      mates: [mate('seat', 'coincident', a, 'hub.axis')],
    });

  // ISO 286-2, over 30 up to 40: H7 is +25/0 µm, g6 −9/−25, h6 0/−16, k6 +18/+2, p6 +42/+26.
  test.each([
    ['g6', 'clearance', 0.009, 0.05],
    ['h6', 'clearance', 0, 0.041],
    ['k6', 'transition', -0.018, 0.023],
    ['p6', 'interference', -0.042, -0.001],
    [[0.1, 0.025], 'interference', -0.1, 0],
  ])('of H7 and %s is a %s fit', (tolerance, kind, min, max) => {
    const { fits, diagnostics } = seated(stepped(tolerance), sleeve(35, 'H7'));
    expect(diagnostics).toEqual([]);
    expect(fits).toMatchObject([
      {
        mate: 'seat',
        kind,
        clearance: { min, max },
        bore: { name: 'hub.s.bore' },
        shaft: { name: 'shaft.a.diameter' },
      },
    ]);
  });

  test('has no limits where a class is missing', () => {
    expect(seated(stepped(), sleeve(35, 'H7')).fits).toMatchObject([{ kind: null, clearance: null }]);
    expect(seated(stepped(), sleeve(36)).fits).toMatchObject([{ kind: 'clearance', clearance: null }]);
  });

  test.each([
    ['on it', 30, 10, 'a'],
    ['beside it', 30, 200, 'a'],
    ['run into the shoulder', 35, 50, 'b'],
  ])('warns of a step that is too thick for a sleeve %s', (_, bore, x, step) => {
    const report = seated(stepped(), sleeve(bore), x);
    expect(report.ok).toBe(true);
    expect(blamed(report, 'caution')).toEqual([['seat', `shaft.${step}.diameter`, 'hub.s.bore']]);
  });

  test('is that of the named step while the sleeve can still slide to it', () => {
    expect(seated(stepped('k6'), sleeve(35, 'H7'), 65, 'shaft.a.axis')).toMatchObject({
      diagnostics: [],
      fits: [{ kind: 'transition' }],
    });
  });

  test('tells the shaft from the hub when both are hollow', () => {
    const tube = one('cover/spacer', { diameter: 35, bore: 20, length: 50 });
    const report = seated(tube, libraryPart('bearing'));
    expect(report).toMatchObject({ diagnostics: [], fits: [{ shaft: { diameter: 35 }, bore: { diameter: 55 } }] });
    expect(seated(sleeve(35), sleeve(35), 20)).toMatchObject({ diagnostics: [], fits: [] });
  });

  test("takes a template's own class, and a hole in a plate", () => {
    const inPlate = (part) =>
      reportOf({
        bodies: [
          { id: 'bed', fixed: true, part },
          { id: 'shaft', part: stepped('g6') },
        ],
        mates: [mate('m', 'coincident', 'bed.h.axis', 'shaft.a.axis')],
      }).fits;
    expect(inPlate(plateWith('plate/hole', { diameter: 35 }, { 'h.diameter': 'H7' }))).toMatchObject([
      { clearance: { min: 0.009, max: 0.05 } },
    ]);
    const boss = one('housing/bearing-boss', { bore: 35 });
    const report = reportOf({
      bodies: [
        { id: 'boss', fixed: true, part: boss },
        { id: 'shaft', part: stepped('g6') },
      ],
      mates: [mate('m', 'coincident', 'boss.s.axis', 'shaft.a.axis')],
    });
    expect(report.fits).toMatchObject([{ bore: { tolerance: { class: 'H7' } }, clearance: { max: 0.05 } }]);
  });

  test.each([
    [12, 0],
    [10, 1],
  ])('an M12 bolt in a nut of M%d gets %d warnings', (thread, count) => {
    const report = seated(one('standard/hex-bolt', { thread: 12 }), one('standard/hex-nut', { thread }), 200);
    expect(blamed(report, 'caution')).toHaveLength(count);
  });
});

describe('a click', () => {
  const bodyOf = (part) => modelOf({ bodies: [{ id: 'body', part }] }).bodies[0];

  test('on the shoulder of a flanged bush picks that face', () => {
    const { datums } = bodyOf(one('cover/flanged-bush', { diameter: 40, bore: 30, flangeDiameter: 60, thickness: 5 }));
    const name = datumAt(datums, vectorOf([5, 25, 0]), vectorOf(X));
    expect(datums.get(name)).toMatchObject({ type: 'plane', at: { x: 5 }, direction: { x: 1 } });
  });

  test('on a step knows its wall', () => {
    expect(wallAt(bodyOf(stepped()), 'axis', vectorOf([20, 0, 17.5]))).toEqual({ name: 'a.axis', hollow: false });
    expect(wallAt(bodyOf(sleeve(35)), 'axis', vectorOf([10, 0, 17.5]))).toEqual({ name: 's.axis', hollow: true });
  });
});
