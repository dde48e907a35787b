import { describe, expect, test } from 'vitest';
import { assemble } from '../../src/assembly/assemble.ts';
import { datumsOf } from '../../src/assembly/datums.ts';
import { freshEntryId, remove, renameEntry, setAssemblyValue, withStartPoses } from '../../src/assembly/edit.ts';
import { datumAt } from '../../src/assembly/pick.ts';
import { withMate } from '../../src/assembly/propose.ts';
import { assemblyReport } from '../../src/assembly/report.ts';
import { dragged } from '../../src/assembly/solver/drag.ts';
import { vectorOf } from '../../src/assembly/solver/rigid.ts';
import { setValue } from '../../src/part/edit/set-value.ts';
import { regenerate } from '../../src/part/regenerate.ts';
import { cylinder, LIBRARY_PARTS, libraryPart, partOf, partWith } from '../support/parts.ts';
import { blamed, block, expectNear, fourBar, fourBarJoint, mate, modelOf, reportOf } from './support.ts';

const on = (to, more = {}) => ({
  join: { frame: to.endsWith('left') ? 'left' : 'center', to, mode: 'coincident', ...more },
});
const shaft = partOf({
  bases: [
    cylinder('a', 30, 40),
    cylinder('b', 40, 60),
    { id: 'key', template: 'shaft/keyway', params: { offset: 10, length: 30 }, ...on('b.left') },
  ],
});
const plate = partOf({
  bases: [
    { id: 'p', template: 'plate/rectangle', params: { width: 200, height: 100, thickness: 8 } },
    { id: 'h', template: 'plate/hole', params: { diameter: 10 }, ...on('p.center', { dx: 70, dy: 20 }) },
    {
      id: 'ring',
      template: 'plate/bolt-circle',
      params: { count: 4, pitchDiameter: 60, diameter: 6 },
      ...on('p.center'),
    },
  ],
});

function expectDatums(part, expected) {
  const { datums } = reportOf({ bodies: [{ id: 'body', part }] }).bodies.body;
  for (const [name, [type, ...numbers]] of Object.entries<[string, ...number[]]>(expected)) {
    expect(datums[name]?.type, name).toBe(type);
    expectNear([...datums[name].at, ...datums[name].direction], numbers, name);
  }
}

describe('datums', () => {
  test('of a keyed shaft', () =>
    expectDatums(shaft, {
      axis: ['line', 0, 0, 0, 1, 0, 0],
      left: ['plane', 0, 0, 0, -1, 0, 0],
      right: ['plane', 100, 0, 0, 1, 0, 0],
      'a.right': ['plane', 40, 0, 0, 1, 0, 0],
      'b.left': ['plane', 40, 0, 0, -1, 0, 0],
      // A Ø40 shaft takes a key 12 wide, 5 deep.
      'key.floor': ['plane', 65, 0, 15, 0, 0, 1],
      'key.side1': ['plane', 65, -6, 15, 0, 1, 0],
      'key.midplane': ['plane', 65, 0, 15, 0, 1, 0],
    }));

  test('of a plate with holes', () =>
    expectDatums(plate, {
      front: ['plane', 0, 0, 8, 0, 0, 1],
      back: ['plane', 0, 0, 0, 0, 0, -1],
      'p.top': ['plane', 0, 50, 0, 0, 1, 0],
      'h.axis': ['line', 70, 20, 0, 0, 0, 1],
      'ring.axis1': ['line', 30, 0, 0, 0, 0, 1],
      'ring.axis2': ['line', 0, 30, 0, 0, 0, 1],
    }));

  test('the first hole of a ring keeps its name, and each its place in the order', () => {
    for (const count of [1, 2, 7]) {
      const places = Array.from({ length: count }, (_, i) => [
        `ring.axis${i + 1}`,
        ['line', 30 * Math.cos((2 * Math.PI * i) / count), 30 * Math.sin((2 * Math.PI * i) / count), 0, 0, 0, 1],
      ]);
      expectDatums(setValue(plate, 'ring.count', count), Object.fromEntries(places));
    }
  });

  test("of a user's template, under the names of its steps", () => {
    const steps = [
      'big = circle(point(0, 0), 5)',
      'small = circle(point(50, 0), 3)',
      'guide = circle(point(20, 0), 9)',
      'bar = rectangle(point(-10, -10), 70, 20)',
    ];
    const part = partWith({ steps, material: [{ add: 'list(bar, big, small)', extrude: 'z', from: 0, to: 4 }] });
    expectDatums(part, {
      't.big': ['line', 0, 0, 0, 0, 0, 1],
      't.small': ['line', 50, 0, 0, 0, 0, 1],
      't.end2': ['plane', 60, 0, 2, 1, 0, 0],
    });
    expect(datumsOf(regenerate(part)).has('t.guide')).toBe(false);
  });

  test.each(LIBRARY_PARTS)('of %s keep their names when any length grows a little', (name) => {
    const part = libraryPart(name);
    const model = regenerate(part);
    const names = [...datumsOf(model).keys()];
    expect(names.some((each) => ['axis', 'front', 'left'].includes(each))).toBe(true);
    model.plan.nodes.forEach((node, i) => {
      if (node.source !== 'number' || node.quantity !== 'length' || model.values[i] === 0) return;
      const changed = regenerate(setValue(part, node.name, model.values[i] * 1.01), model);
      if (changed.ok) expect([...datumsOf(changed).keys()], node.name).toEqual(expect.arrayContaining(names));
    });
  });

  test.each([
    [shaft, [20, 15, 0], [0, 1, 0], 'axis'],
    [shaft, [40, 18, 0], [-1, 0, 0], 'b.left'],
    [shaft, [60, 2, 15], [0, 0, 1], 'key.floor'],
    [shaft, [65.1, 16, 12], [0, 0.8, 0.6], 'axis'],
    [plate, [73, 24, 4], [-0.6, -0.8, 0], 'h.axis'],
    [plate, [0, 33, 4], [0, -1, 0], 'ring.axis2'],
    [plate, [90, -40, 8], [0, 0, 1], 'front'],
  ])('a click on a face finds its datum: %#', (part, point, normal, name) => {
    expect(datumAt(datumsOf(regenerate(part)), vectorOf(point), vectorOf(normal))).toBe(name);
  });
});

const seated = {
  bodies: [
    { id: 'shaft', fixed: true, part: shaft },
    { id: 'ring', position: [0, 50, 0], part: partOf({ bases: [cylinder('r', 50, 10)] }) },
  ],
  mates: [
    mate('axis', 'coincident', 'shaft.axis', 'ring.axis'),
    mate('gap', 'distance', 'shaft.b.left', 'ring.right', 'shaft.a.length / 10'),
  ],
};
const ringAt = (assembly) => assemblyReport(assemble(assembly)).bodies.ring.position;

describe('values and edits', () => {
  const { assembly } = modelOf(seated);

  test("a mate reads a part's values, and follows them", () => {
    expectNear(ringAt(assembly), [26, 0, 0]);
    expectNear(ringAt(setAssemblyValue(assembly, 'shaft.a.length', '70')), [53, 0, 0]);
    expectNear(ringAt(setAssemblyValue(assembly, 'gap', '2,5')), [27.5, 0, 0]);
    expect(assemble(setAssemblyValue(assembly, 'gap', null)).freedom).toBe(2);
  });

  test('a part that does not build is told under its body, and its mates are passed over', () => {
    const { diagnostics } = assemble(setAssemblyValue(assembly, 'shaft.a.length', -1));
    expect(diagnostics.map(({ code, subjects }) => [code, subjects])).toEqual([['bad-value', ['shaft.a.length']]]);
  });

  test('a rename reaches mates and expressions', () => {
    const renamed = renameEntry(assembly, 'body', 'shaft', '轴');
    expect(renamed.mates[1]).toMatchObject({ a: '轴.b.left', value: '轴.a.length / 10' });
    expectNear(ringAt(renamed), [26, 0, 0]);
    expect(() => renameEntry(assembly, 'mate', 'gap', 'ring')).toThrow(/taken/);
    expect(['Ring', '6211 Bearing', '?'].map((words) => freshEntryId(assembly, words))).toEqual([
      'ring2',
      'bearing',
      'body',
    ]);
  });

  test('a removal moves nothing, and what read the removed keeps its number', () => {
    const model = modelOf({
      bodies: [...seated.bodies, block('c')],
      mates: [...seated.mates, mate('twice', 'distance', 'ring.left', 'c.side', '2 * gap')],
    });
    const rest = remove(model, 'body', 'shaft');
    expect(rest.mates).toMatchObject([{ id: 'twice', value: 8 }]);
    expectNear(ringAt(rest), [26, 0, 0]);
  });

  test('a new mate puts faces against each other, and turns a body over for it', () => {
    const model = modelOf({ ...seated, mates: seated.mates.slice(0, 1) });
    const { ring } = assemblyReport(withMate(model, mate('face', 'coincident', 'shaft.b.left', 'ring.left'))).bodies;
    expectNear(ring.datums.right.at, [30, 0, 0]);
  });

  test.each([
    [mate('m', 'coincident', 'a.pins', 'b.z'), 'unknown-name', 'a.pins', /Did you mean "a.pin"/],
    [mate('m', 'coincident', 'c.z', 'b.z'), 'unknown-name', 'c', /no body "c"/],
    [mate('m', 'parallel', 'a.p', 'b.z'), 'invalid-file', 'm', /a.p is a point/],
    [mate('m', 'distance', 'a.p', 'b.p'), 'invalid-file', 'm', /needs a "value"/],
    [mate('m', 'coincident', 'a.p', 'b.p', 3), 'invalid-file', 'm', /takes no "value"/],
    [mate('m', 'distance', 'a.p', 'b.p', -1), 'bad-value', 'm', /negative/],
    [{ ...mate('m', 'angle', 'a.x', 'b.x', 9), about: [2, 0, 0] }, 'bad-value', 'm', /runs along a.x/],
    [{ ...mate('m', 'parallel', 'a.x', 'b.x'), inside: true }, 'invalid-file', 'm', /for tangent mates only/],
    [mate('m', 'tangent', 'a.top', 'b.top'), 'invalid-file', 'm', /Two planes/],
    [mate('m', 'tangent', 'a.top', 'b.pin'), 'invalid-file', 'b.pin', /has no radius/],
    [mate('m', 'angle', 'a.x', 'b.x', 'm + 1'), 'bad-value', 'm', /depend on each other/],
    [mate('m', 'angle', 'a.x', 'b.x', 'n'), 'unknown-name', 'n', /"n"/],
    [mate('m', 'distance', 'a.top', 'b.top', 1e12), 'limit', 'm', /limit/],
  ])('a faulty mate is refused by name: %#', (given, code, subject, words) => {
    const { diagnostics } = reportOf({ bodies: [block('a'), block('b')], mates: [given] });
    expect(diagnostics).toMatchObject([
      { code, subjects: expect.arrayContaining([subject]), message: expect.stringMatching(words) },
    ]);
  });

  test('any id is just an id, and none may be used twice', () => {
    const report = reportOf({
      bodies: [block('constructor'), block('__proto__', { position: [0, 0, 9] })],
      mates: [mate('__proto__', 'distance', 'constructor.top', '__proto__.top', 2)],
    });
    expectNear(new Map(Object.entries(report.bodies)).get('__proto__').position, [0, 0, 2]);
    expect(blamed(reportOf({ bodies: [block('a'), block('a')] }), 'invalid-file')).toEqual([['a']]);
  });
});

describe('a drag', () => {
  function pull(model, id, grip, [x, y]) {
    const bodies = model.bodies.map(({ fixed, pose }) => ({ fixed, start: pose }));
    const body = model.bodies.findIndex((each) => each.id === id);
    return assemble(
      withStartPoses(
        model,
        dragged({ bodies, mates: model.mates }, body, vectorOf(grip), {
          origin: vectorOf([x, y, 500]),
          direction: vectorOf([0, 0, -1]),
        }),
      ),
    );
  }

  test('turns a crank right round, and the linkage keeps its branch', () => {
    const lengths = [90, 30, 80, 60];
    let model = modelOf(fourBar(lengths));
    for (let degrees = 60; degrees <= 420; degrees += 30) {
      model = pull(
        model,
        'crank',
        [30, 0, 0],
        [Math.cos, Math.sin].map((f) => 40 * f((degrees * Math.PI) / 180)),
      );
      expectNear(
        assemblyReport(model).bodies.rocker.datums.head.at,
        fourBarJoint(lengths, degrees),
        `at ${degrees}`,
        1e-2,
      );
    }
  });

  test('slides a free body without turning it, with what is mounted on it', () => {
    const model = modelOf({ bodies: [block('a'), block('b')], mates: [mate('m', 'coincident', 'a.pin', 'b.z')] });
    const { a, b } = assemblyReport(pull(model, 'a', [5, 5, 0], [15, 35])).bodies;
    expectNear([...a.position, ...a.rotation, ...b.position], [10, 30, 0, 0, 0, 0, 30, 30, 0]);
  });

  test('leaves a body that has no freedom', () => {
    const model = modelOf(fourBar([90, 30, 80, 60], 70));
    expectNear(
      assemblyReport(pull(model, 'rod', [40, 0, 0], [0, 0])).bodies.rocker.datums.head.at,
      fourBarJoint([90, 30, 80, 60], 70),
    );
  });
});
