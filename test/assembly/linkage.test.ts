import { describe, expect, test } from 'vitest';
import { LINKAGES, sweep } from '../../bench/linkages.ts';
import { assemble } from '../../src/assembly/assemble.ts';
import { assembleEdited, setAssemblyValue, withStartPoses } from '../../src/assembly/edit.ts';
import { assemblyRangeOf } from '../../src/assembly/range.ts';
import { assemblyReport } from '../../src/assembly/report.ts';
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
  reportOf,
  X,
  Z,
} from './support.ts';

const DEGREE = Math.PI / 180;
const polar = (length, degrees) => [length * Math.cos(degrees * DEGREE), length * Math.sin(degrees * DEGREE), 0];
const headOf = (model, id) => assemblyReport(model).bodies[id].datums.head.at;
const hinge = (a, p, b) => [
  mate(`${b}_pin`, 'coincident', `${a}.${p}`, `${b}.tail`),
  mate(`${b}_face`, 'coincident', `${a}.face`, `${b}.face`),
];
/** An edit as the designer makes it: the bodies then start where they are. */
const thenSet = (model, name, value) =>
  assemble(withStartPoses(assemble(setAssemblyValue(model.assembly, name, value))));
const endsOf = (model, name) => assemblyRangeOf(model, name).intervals.map(({ min, max }) => [min?.value, max?.value]);
const closeTo = (values) => values.map((value) => expect.closeTo(value, 6));

/** A boom of 30, with a ram from 100 along the ground. */
const boom = (stroke, angle = 30) => ({
  bodies: [link('ground', 100, O, 0, true), link('boom', 30, O, angle)],
  mates: [...hinge('ground', 'tail', 'boom'), mate('ram', 'distance', 'ground.head', 'boom.head', stroke)],
});
const boomAngle = (stroke) => Math.acos((100 ** 2 + 30 ** 2 - stroke ** 2) / 6000) / DEGREE;

/** A four-bar that is drawn closed, with its crank at `angle`. */
function drawn(lengths, angle, drive) {
  const [ground, crank, rod, rocker] = lengths;
  const [pin, [x, y]] = [polar(crank, angle), fourBarJoint(lengths, angle)];
  const bodies = [
    link('ground', ground, O, 0, true),
    link('crank', crank, O, angle),
    link('rod', rod, pin, Math.atan2(y - pin[1], x - pin[0]) / DEGREE),
    link('rocker', rocker, [ground, 0, 0], Math.atan2(y, x - ground) / DEGREE),
  ];
  const { mates } = fourBar(lengths, drive);
  return { bodies, mates: mates.filter(({ id }) => id !== 'rod_rocker_face') };
}

/** The crank angle at which its pin lies `span` from the rocker's pivot. */
const crankAt = ([ground, crank], span) =>
  Math.acos((ground ** 2 + crank ** 2 - span ** 2) / (2 * ground * crank)) / DEGREE;

test.each(Object.keys(LINKAGES))('no value of a random %s makes it jump', (kind) => {
  const tally = { placed: 0, refused: 0, faults: [] };
  for (const seed of [1, 2, 4, 5, 13, 31]) sweep(LINKAGES[kind](seed), 8, tally, `seed ${seed}`);
  expect(tally.faults).toEqual([]);
  expect(tally.placed).toBeGreaterThan(tally.refused);
});

describe('a whole turn', () => {
  const lengths = [120, 40, 110, 80];

  test.each([-90, 0, 180, 181, 270, 359, 360, 450, 36_000_090])('a crank goes to %d', (drive) => {
    const model = modelOf(drawn(lengths, 60, drive));
    expect([model.diagnostics, model.freedom]).toEqual([[], 0]);
    expectNear(headOf(model, 'crank'), polar(40, drive % 360));
    expectNear(headOf(model, 'rocker'), fourBarJoint(lengths, drive % 360));
  });

  test('counts towards the side on which it starts, or about the axis that is given', () => {
    expectNear(headOf(modelOf(drawn(lengths, -60, 270)), 'crank'), [0, 40, 0]);
    const { bodies, mates } = drawn(lengths, -60, 30);
    expectNear(headOf(modelOf({ bodies, mates }), 'crank'), polar(40, -30));
    const about = mates.with(-1, { ...mates.at(-1), about: Z });
    expectNear(headOf(modelOf({ bodies, mates: about }), 'crank'), polar(40, 30));
  });

  test.each([1, -1])('keeps its way round, %d, when each edit starts from the last', (way) => {
    let model = modelOf(drawn(lengths, 60 * way, 60));
    for (const drive of [180, 170, 270, 271, 360, 400, 0, 30, 200]) {
      model = thenSet(model, 'drive', drive);
      expectNear(headOf(model, 'rocker'), fourBarJoint(lengths, way * drive), `at ${drive}`);
    }
  });

  test('is only checked between fixed bodies', () => {
    const bodies = [block('a', { fixed: true }), block('b', { fixed: true, rotation: [0, 0, -90] })];
    const holds = (value) => reportOf({ bodies, mates: [{ ...mate('m', 'angle', 'a.x', 'b.x', value), about: Z }] }).ok;
    expect([270, -90, 90].map(holds)).toEqual([true, true, false]);
  });

  test('a body that nothing else holds turns on past a half turn', () => {
    const bodies = [block('a', { fixed: true }), block('b', { rotation: [0, 0, 20] })];
    expectNear(reportOf({ bodies, mates: [mate('m', 'angle', 'a.x', 'b.x', 250)] }).bodies.b.rotation, [0, 0, -110]);
  });

  test.each([179, 180, 181, 270, 360, 365, -45])('a parallelogram is still one at %d', (drive) => {
    const model = modelOf(drawn([100, 30, 100, 30], 60, drive));
    expect([model.diagnostics, model.freedom]).toEqual([[], 0]);
    const [x, y] = polar(30, drive);
    expectNear(headOf(model, 'rocker'), [x + 100, y, 0], '', 1e-5);
  });
});

describe('a dead centre', () => {
  test.each([70, 130, 130.000001, 69.999999])('is reached, at %d, and frees nothing', (stroke) => {
    const model = modelOf(boom(stroke));
    expect([model.diagnostics, model.freedom]).toEqual([[], 0]);
    expectNear(headOf(model, 'boom'), [stroke > 100 ? -30 : 30, 0, 0], '', 1e-2);
  });

  test.each([1, -1])('is left on the side, %d, from which it was reached', (side) => {
    let model = modelOf(boom(80, 30 * side));
    for (const stroke of [130, 120, 70, 75]) {
      model = thenSet(model, 'ram', stroke);
      expectNear(headOf(model, 'boom'), polar(30, side * boomAngle(stroke)), `at ${stroke}`, 1e-2);
    }
  });

  test('as a start gives no side, so edits keep the one that the file opens with', () => {
    const model = modelOf(boom(80, 0));
    const side = Math.sign(headOf(model, 'boom')[1]);
    for (let stroke = 71; stroke < 130; stroke += 3.7) {
      const edited = assembleEdited(model.assembly, (assembly) => setAssemblyValue(assembly, 'ram', stroke));
      expectNear(headOf(edited, 'boom'), polar(30, side * boomAngle(stroke)), `at ${stroke}`);
    }
  });
});

describe('a linkage on a moving body', () => {
  test.each([30, 70, 110, 170, 250])('goes along with it to %d', (lift) => {
    const tip = polar(100, 30);
    const model = modelOf({
      bodies: [
        link('ground', 1, O, 0, true),
        link('boom', 100, O, 30),
        link('stick', 30, tip, 50),
        link('bucket', 9, [tip[0] + polar(30, 50)[0], tip[1] + polar(30, 50)[1], 0], 70),
      ],
      mates: [
        ...hinge('ground', 'tail', 'boom'),
        ...hinge('boom', 'head', 'stick'),
        ...hinge('stick', 'head', 'bucket'),
        mate('lift', 'angle', 'ground.along', 'boom.along', lift),
        mate('ram', 'distance', 'boom.tail', 'stick.head', Math.hypot(100 + polar(30, 20)[0], polar(30, 20)[1])),
        mate('curl', 'angle', 'stick.along', 'bucket.along', 20),
      ],
    });
    expectNear(assemblyReport(model).bodies.bucket.datums.along.direction, polar(1, lift + 40));
  });

  test('but not in a direction that nothing holds', () => {
    const { c } = reportOf({
      bodies: [block('a', { fixed: true }), block('b'), block('c', { rotation: [0, 0, 10] })],
      mates: [
        mate('pin', 'coincident', 'a.z', 'b.z'),
        mate('lift', 'distance', 'a.top', 'b.top', 25),
        mate('on', 'coincident', 'b.pin', 'c.pin'),
        mate('turn', 'angle', 'b.x', 'c.x', 40),
      ],
    }).bodies;
    expect(c.position[2]).toBeCloseTo(0, 9);
  });
});

describe('a value that cannot be reached', () => {
  test('is told with its gap, and with how far it goes', () => {
    const [fault] = modelOf(boom(140)).diagnostics;
    expect(fault).toMatchObject({ code: 'over-constrained', nearest: { name: 'ram', value: 130 } });
    expect(fault.message).toMatch(/^From where the bodies start, ram goes as far as 130\..* misses by 10 mm/);
  });

  test('is refused though the linkage could be put together there', () => {
    const lengths = [100, 70, 25, 90];
    const model = modelOf(drawn(lengths, 60, 300));
    expect(fourBarJoint(lengths, 300)[0]).not.toBeNaN();
    expect(blamed(model, 'no-solution')).toEqual([['drive']]);
    expect(model.diagnostics[0].nearest.value).toBeCloseTo(360 + crankAt(lengths, 65), 2);
    expect(endsOf(model, 'drive')).toEqual([closeTo([crankAt(lengths, 65), crankAt(lengths, 115)])]);
  });

  test.each([
    [[200, 35, 70, 60], undefined, 35],
    [[20, 200, 70, 60], undefined, 50],
    [[90, 50, 70, 60], 180, 10],
  ])('links of %j at %s state their gap', (lengths, drive, gap) => {
    expect(reportOf(fourBar(lengths, drive)).diagnostics[0].message).toContain(`misses by ${gap} mm`);
  });

  test('a direction that cannot hold states its angle', () => {
    const bodies = [block('a', { fixed: true }), block('b')];
    bodies[1].datums.top = plane(O, [Math.sin(2 * DEGREE), 0, Math.cos(2 * DEGREE)]);
    const mates = [mate('pin', 'coincident', 'a.z', 'b.z'), mate('face', 'coincident', 'a.top', 'b.top')];
    expect(reportOf({ bodies, mates }).diagnostics[0].message).toContain('2°');
  });
});

describe('rounding is no contradiction', () => {
  const six = (values) => values.map((value) => Number(value.toFixed(6)));

  test('in two pins of a turned plate', () => {
    const plate = {
      id: 'a',
      fixed: true,
      datums: { tail: line(O, Z), head: line(six(polar(20, 35)), Z), face: plane(O, Z) },
    };
    const mates = ['tail', 'face', 'head'].map((name) => mate(name, 'coincident', `a.${name}`, `b.${name}`));
    const report = reportOf({ bodies: [plate, link('b', 20, [1, 2, 3], 10)], mates });
    expect([report.ok, report.freedom]).toEqual([true, 0]);
  });

  test('in an axis and its face', () => {
    const datums = { axis: line([200, 0, 0], six(polar(1, 30))), face: plane([200, 0, 0], six(polar(7, 30))) };
    const bodies = [
      { id: 'a', fixed: true, datums },
      { id: 'b', rotation: [0, 0, 30], datums: { axis: line(O, X), face: plane(O, X) } },
    ];
    const report = reportOf({
      bodies,
      mates: ['axis', 'face'].map((name) => mate(name, 'coincident', `a.${name}`, `b.${name}`)),
    });
    expect([report.diagnostics, report.freedom]).toEqual([[], 1]);
    expectNear(report.bodies.b.rotation, [0, 0, 30], '', 1e-3);
  });

  test.each([20, 140, 250])('in the third crank of a parallelogram, at %d', (drive) => {
    const { bodies, mates } = drawn([100, 30, 100, 30], 60, drive);
    bodies[0].datums.middle = line([33.333333, 20, 0], Z);
    bodies[2].datums.middle = line([100 / 3, 20, 0], Z);
    const report = reportOf({
      bodies: [...bodies, link('third', 30, [33, 20, 0], 60)],
      mates: [...mates, ...hinge('ground', 'middle', 'third'), mate('extra', 'coincident', 'rod.middle', 'third.head')],
    });
    expect([report.ok, report.freedom]).toEqual([true, 0]);
    expectNear(report.bodies.rod.position, polar(30, drive), '', 1e-5);
  });
});

describe('the range', () => {
  test.each([80, 500, null])('of a ram lies between its dead centres, asked at %s', (stroke) => {
    expect(endsOf(modelOf(boom(stroke)), 'ram')).toEqual([[70, 130]]);
  });

  test('of a crank has no ends, and that of a rocker comes round again', () => {
    expect(endsOf(modelOf(drawn([120, 40, 110, 80], 60, 60)), 'drive')).toEqual([[undefined, undefined]]);
    const lengths = [90, 50, 70, 60];
    const most = crankAt(lengths, 130);
    expect(endsOf(modelOf(drawn(lengths, 60, 60)), 'drive')).toEqual([
      closeTo([-most, most]),
      closeTo([360 - most, 360 + most]),
    ]);
  });

  test('of a distance that nothing limits, or that others fix', () => {
    const bodies = [block('a', { fixed: true }), block('b')];
    const [lift, apart] = [mate('m', 'distance', 'a.top', 'b.top', 5), mate('m', 'distance', 'a.p', 'b.p', 5)];
    expect(endsOf(modelOf({ bodies, mates: [lift] }), 'm')).toEqual([[undefined, undefined]]);
    expect(endsOf(modelOf({ bodies, mates: [apart] }), 'm')).toEqual([[0, undefined]]);
    expect(endsOf(modelOf({ bodies, mates: [lift, { ...lift, id: 'n', value: 7.25 }] }), 'm')).toEqual([[7.25, 7.25]]);
  });
});
