import { describe, expect, test } from 'vitest';
import { withMate } from '../../src/assembly/propose.ts';
import { anglesOf, placementOf } from '../../src/assembly/solver/rigid.ts';
import {
  blamed,
  block,
  expectNear,
  fourBar,
  fourBarJoint,
  line,
  link,
  mate,
  modelOf,
  O,
  plane,
  point,
  reportOf,
  X,
  Y,
  Z,
} from './support.ts';

const base = block('a', { fixed: true });
const pair = (start, ...mates) => reportOf({ bodies: [base, block('b', start)], mates });
const turned = { position: [4, 8, 9], rotation: [10, 15, 20] };

describe('least movement', () => {
  test.each([
    ['a point off the origin', mate('m', 'coincident', 'a.p', 'b.q'), [-20, -5, -3]],
    ['a line through a point', mate('m', 'coincident', 'a.p', 'b.z'), [0, 0, 9]],
    ['a point in a plane', mate('m', 'coincident', 'a.top', 'b.q'), [4, 8, -3]],
    ['a point below a plane', mate('m', 'distance', 'a.top', 'b.q', -2), [4, 8, -5]],
    ['a plane from a point, on the side where it starts', mate('m', 'distance', 'a.p', 'b.top', 2), [4, 8, 2]],
    ['a plane of the moving body, signed along it', mate('m', 'distance', 'b.top', 'a.top', 2), [4, 8, -2]],
    ['points apart', mate('m', 'distance', 'a.q', 'b.p', 2 * Math.hypot(16, 3, 6)), [-12, 11, 15]],
    ['parallel lines apart', mate('m', 'distance', 'a.z', 'b.z', Math.hypot(2, 4)), [2, 4, 9]],
    ['a line in a plane', mate('m', 'coincident', 'a.side', 'b.pin'), [-20, 8, 9]],
  ])('only slides for %s', (_, given, position) => {
    const { b } = pair({ position: [4, 8, 9] }, given).bodies;
    expectNear(b.position, position);
    expectNear(b.rotation, O);
  });

  test('only turns for an angle, to the nearer side', () => {
    const { b } = pair({ position: [4, 8, 9], rotation: [0, 0, -20] }, mate('m', 'angle', 'a.x', 'b.x', 130)).bodies;
    expectNear(b.position, [4, 8, 9]);
    expectNear(b.rotation, [0, 0, -130]);
  });

  test('leaves a body behind that need not follow', () => {
    const { c } = reportOf({
      bodies: [base, block('b', { rotation: [0, 0, 10], position: [1, 2, 3] }), block('c', { position: [50, 60, 70] })],
      mates: [
        mate('pin', 'coincident', 'a.z', 'b.z'),
        mate('face', 'coincident', 'a.top', 'b.top'),
        mate('turn', 'angle', 'a.x', 'b.x', 70),
        mate('along', 'parallel', 'b.z', 'c.z'),
      ],
    }).bodies;
    expectNear([...c.position, ...c.rotation], [50, 60, 70, 0, 0, 0]);
  });

  test('keeps the first body of a group that nothing fixes', () => {
    const report = reportOf({
      bodies: [block('a', turned), block('b'), block('c', turned)],
      mates: [mate('m', 'distance', 'b.p', 'a.p', 5)],
    });
    for (const id of ['a', 'c'])
      expectNear([...report.bodies[id].position, ...report.bodies[id].rotation], [4, 8, 9, 10, 15, 20]);
    expect(report.freedom).toBe(17);
  });
});

describe('senses', () => {
  test.each([
    [170, undefined, -1],
    [80, undefined, 1],
    [100, undefined, -1],
    [170, 1, 1],
    [180, 1, 1],
    [0, -1, -1],
    [90, undefined, 1],
  ])('tilted by %d with sense %s, an axis runs along %d', (tilt, sense, way) => {
    const { bodies, system } = pair(
      { rotation: [tilt, 0, 0] },
      mate('m', 'coincident', 'a.z', 'b.z', undefined, sense),
    );
    expectNear(bodies.b.datums.z.direction, [0, 0, way]);
    expect(system.equations).toBe(0);
  });

  test.each([
    [0, -1],
    [90, undefined],
  ])('a face follows its axis from a tilt of %d and sense %s', (tilt, sense) => {
    const report = pair(
      { rotation: [tilt, 0, 0] },
      mate('axis', 'coincident', 'a.z', 'b.z', undefined, sense),
      mate('face', 'coincident', 'a.top', 'b.bottom'),
    );
    expect([report.ok, report.freedom]).toEqual([true, 1]);
    expectNear(report.bodies.b.position, [0, 0, 4 * (sense ?? 1)]);
  });

  test('three faces never ask for a mirror image', () => {
    for (let angle = 0; angle < 360; angle += 7) {
      const faces = ['top', 'side', 'front'].map((face) => mate(face, 'coincident', `a.${face}`, `b.${face}`));
      const { ok, freedom } = pair({ rotation: [angle, 2 * angle, 50] }, ...faces);
      expect([ok, freedom], `at ${angle}`).toEqual([true, 0]);
    }
  });

  test.each([0, 30, 90, 180])('a hinge turns to %d from exactly nothing', (angle) => {
    const report = pair(
      {},
      mate('pin', 'coincident', 'a.z', 'b.z'),
      mate('face', 'coincident', 'a.top', 'b.top'),
      mate('m', 'angle', 'a.x', 'b.x', angle),
    );
    expect(report.freedom).toBe(0);
    expectNear(report.bodies.b.datums.x.direction, [
      Math.cos((angle * Math.PI) / 180),
      Math.sin((angle * Math.PI) / 180),
      0,
    ]);
  });
});

describe('repeats', () => {
  test('a shaft in two bearings solves with no equation', () => {
    const report = reportOf({
      bodies: [
        { id: 'a', fixed: true, datums: { one: line(O, X) } },
        { id: 'c', fixed: true, position: [90, 0, 0], datums: { two: line(O, X) } },
        block('b', turned),
      ],
      mates: [mate('left', 'coincident', 'a.one', 'b.x'), mate('right', 'coincident', 'c.two', 'b.x')],
    });
    expect(report).toMatchObject({ ok: true, freedom: 2, system: { equations: 0 } });
    expect(blamed(report, 'redundant')).toEqual([['left', 'right']]);
  });

  test('a planar linkage has one freedom, and one face too many', () => {
    const report = reportOf(fourBar([90, 35, 70, 60]));
    expect(report).toMatchObject({ ok: true, freedom: 1, system: { variables: 3 } });
    expect(blamed(report, 'redundant').map((ids) => ids.toSorted())).toEqual([
      ['crank_rod_face', 'ground_crank_face', 'ground_rocker_face', 'rod_rocker_face'],
    ]);
  });

  test('a slider-crank puts its slider where the triangle says', () => {
    const { bodies, mates } = fourBar([90, 30, 80, 60], 140);
    const slider = {
      id: 'slider',
      position: [95, 2, 0],
      datums: { way: line(O, X), pin: line(O, Z), face: plane(O, Z) },
    };
    const report = reportOf({
      bodies: [...bodies.slice(0, 3), slider],
      mates: [
        ...mates.filter(({ id }) => !id.includes('rocker')),
        mate('way', 'coincident', 'ground.along', 'slider.way'),
        mate('flat', 'coincident', 'ground.face', 'slider.face'),
        mate('pin', 'coincident', 'rod.head', 'slider.pin'),
      ],
    });
    const angle = (140 * Math.PI) / 180;
    expectNear(report.bodies.slider.position, [
      30 * Math.cos(angle) + Math.sqrt(80 ** 2 - (30 * Math.sin(angle)) ** 2),
      0,
      0,
    ]);
    expect(report.freedom).toBe(0);
  });

  test.each([1e-3, 1, 1e4])('a four-bar solves at a scale of %d', (scale) => {
    const lengths = [90, 35, 70, 60].map((each) => each * scale);
    const report = reportOf(fourBar(lengths, 120));
    expect(report.freedom).toBe(0);
    expectNear(report.bodies.rocker.datums.head.at, fourBarJoint(lengths, 120), '', 1e-8 * scale);
  });

  test.each([
    [90, 35, 70, 55],
    [100, 20, 60, 60],
    [80, 30, 50, 60],
  ])('a four-bar of %d, %d, %d and %d closes stretched flat', (...lengths) => {
    const report = reportOf(fourBar(lengths, 180));
    expectNear(report.bodies.rocker.datums.head.at, [lengths[2] - lengths[1], 0, 0], '', 1e-6);
  });
});

describe('contradictions', () => {
  const conflicts = (report) => blamed(report, 'over-constrained');

  test('a chain of distances names the chain alone', () => {
    const report = reportOf({
      bodies: [base, block('b', turned), block('c', turned), block('d')],
      mates: [
        mate('pin', 'coincident', 'a.z', 'b.z'),
        mate('ab', 'distance', 'a.top', 'b.top', 5),
        mate('key', 'parallel', 'b.x', 'c.x'),
        mate('bc', 'distance', 'b.top', 'c.top', 3),
        mate('ac', 'distance', 'a.top', 'c.top', 2),
        mate('cd', 'distance', 'c.top', 'd.top', 1),
      ],
    });
    expect(conflicts(report)).toEqual([['ab', 'bc', 'ac']]);
    expect(report.diagnostics[0].message).toContain('ac = 8 would hold');
  });

  test('a coincidence that cannot hold says by how much it misses', () => {
    const { diagnostics } = reportOf({
      bodies: [base, block('b', turned)],
      mates: [mate('seat', 'coincident', 'a.top', 'b.top'), mate('under', 'coincident', 'a.bottom', 'b.top')],
    });
    expect(diagnostics[0].message).toContain('The datums of under are 4 mm apart');
  });

  test('a new mate that holds neither way round turns nothing over', () => {
    const model = modelOf({ bodies: [base, block('b')], mates: [mate('lift', 'distance', 'a.top', 'b.top', 9)] });
    const { diagnostics } = withMate(model, mate('flush', 'coincident', 'a.bottom', 'b.bottom'));
    expect(diagnostics[0].message).toContain('lift = 0 would hold');
  });

  test('no value is proposed where the others fix none', () => {
    const { diagnostics } = reportOf({
      bodies: [base, block('b', turned)],
      mates: [mate('near', 'distance', 'a.p', 'b.p', 5), mate('far', 'distance', 'a.q', 'b.p', 100)],
    });
    expect(diagnostics[0].message).not.toContain('would hold');
  });

  test('each of several is told', () => {
    const report = pair(
      turned,
      ...[5, 6, 5].map((value, i) => mate(`m${i}`, 'distance', 'a.top', 'b.top', value)),
      mate('side', 'coincident', 'a.side', 'b.side'),
    );
    expect(conflicts(report)).toEqual([
      ['m0', 'm1'],
      ['m1', 'm2'],
    ]);
  });

  test('pins at different spacings', () => {
    const bodies = [link('a', 20, O, 0, true), link('b', 20.0001, [1, 2, 3], 10)];
    const mates = ['tail', 'face', 'head'].map((name) => mate(name, 'coincident', `a.${name}`, `b.${name}`));
    expect(conflicts(reportOf({ bodies, mates }))).toEqual([['tail', 'head']]);
  });

  test('senses that disagree', () => {
    const report = pair(
      {},
      mate('up', 'parallel', 'a.z', 'b.z', undefined, 1),
      mate('face', 'coincident', 'a.top', 'b.top'),
      mate('down', 'parallel', 'a.pin', 'b.pin', undefined, -1),
    );
    expect(conflicts(report)).toEqual([['up', 'down']]);
  });

  test('a mate that would hold the other way round is pointed out', () => {
    const datums = { axis: line(O, Z), flat: plane([10, 0, 0], X) };
    const bodies = [
      { id: 'a', fixed: true, datums },
      { id: 'b', rotation: [0, 0, 160], datums },
    ];
    const mates = (sense?) => [
      mate('axis', 'coincident', 'a.axis', 'b.axis'),
      mate('flat', 'coincident', 'a.flat', 'b.flat', undefined, sense),
    ];
    expect(reportOf({ bodies, mates: mates() }).diagnostics[0].message).toContain(
      'Reversing flat would do ("sense": 1)',
    );
    expect(reportOf({ bodies, mates: mates(1) }).ok).toBe(true);
  });

  test('links too short to meet name their pins', () => {
    expect(conflicts(reportOf(fourBar([200, 35, 70, 60], 60)))).toEqual([
      ['ground_crank', 'crank_rod', 'rod_rocker', 'ground_rocker'],
    ]);
  });

  test('a crank driven too far names the drive too', () => {
    expect(conflicts(reportOf(fourBar([90, 50, 70, 60], 170)))).toEqual([
      ['ground_crank', 'crank_rod', 'rod_rocker', 'ground_rocker', 'drive'],
    ]);
  });

  test('a mate between fixed bodies, or within one, is only checked', () => {
    const bodies = [base, block('b', { fixed: true, position: [0, 0, 7] }), block('c')];
    const report = reportOf({
      bodies,
      mates: [
        mate('right', 'distance', 'a.top', 'b.top', 7),
        mate('wrong', 'coincident', 'a.p', 'b.p'),
        mate('own', 'coincident', 'c.p', 'c.q'),
      ],
    });
    expect(conflicts(report)).toEqual([['wrong'], ['own']]);
    expectNear(report.bodies.b.position, [0, 0, 7]);
  });

  test('a triangle that cannot be', () => {
    const body = (id, x, y) => ({ id, position: [x, y, 0], datums: { p: point(0, 0, 0), l: line(O, Y) } });
    const sides = [
      ['a', 'b', 10],
      ['b', 'c', 10],
      ['a', 'c', 25],
    ].map(([a, b, value]) => mate(`${a}${b}`, 'distance', `${a}.p`, `${b}.p`, value));
    const report = reportOf({
      bodies: [body('a', 0, 0), body('b', 5, 5), body('c', 9, 0)],
      mates: [...sides, mate('par', 'parallel', 'a.l', 'c.l')],
    });
    expect(conflicts(report)).toEqual([['ab', 'bc', 'ac']]);
  });
});

test('angles come back from a pose, at the gimbal lock too', () => {
  for (const angles of [
    [10, 20, 30],
    [-170, 80, 100],
    [25, 90, 0],
    [25, -90, 0],
  ] as const)
    expectNear(anglesOf(placementOf([0, 0, 0], angles)), angles);
});
