import { expect, test } from 'vitest';
import { CONNECTIONS, generated, seeded, worstMiss } from '../../bench/assemblies.ts';
import { solve } from '../../src/assembly/solver/solve.ts';
import { blamed, expectNear, fourBar, fourBarJoint, link, mate, modelOf, reportOf } from './support.ts';

const KINDS = Object.keys(CONNECTIONS);
const seeds = (count) => Array.from({ length: count * Number(process.env.TUJI_SEEDS ?? 1) }, (_, i) => i + 1);

function solved(recipe) {
  const { assembly, used } = generated(recipe);
  const report = reportOf(assembly);
  const label = `${JSON.stringify({ ...recipe, kinds: used })}`;
  expect(blamed(report, 'over-constrained'), label).toEqual([]);
  expect(worstMiss(assembly, report.bodies), label).toBeLessThan(1e-7);
  return { assembly, used, report, label };
}

test.each(KINDS)('%s holds from any start, and leaves its freedom', (kind) => {
  for (const seed of seeds(12)) {
    const { report, label } = solved({ seed, bodies: 2, loops: 0, kinds: [kind], knock: seed % 3 ? 25 : 1e-3 });
    expect(report.freedom, label).toBe(CONNECTIONS[kind][0]);
    expect(report.diagnostics, label).toEqual([]);
    if (KINDS.indexOf(kind) < 10) expect(report.system, label).toEqual({ variables: 0, equations: 0 });
  }
});

test('without loops the freedoms add up, and six more when nothing is fixed', () => {
  for (const seed of seeds(30)) {
    const { report, used, label } = solved({ seed, bodies: 12, loops: 0, kinds: KINDS, knock: 15, fixed: seed % 2 });
    expect(report.freedom, label).toBe(used.reduce((sum, kind) => sum + CONNECTIONS[kind][0], seed % 2 ? 0 : 6));
  }
});

test('loops close, with the freedom that six variables for each body give', () => {
  for (const seed of seeds(60)) {
    const recipe = { seed, bodies: 4 + (seed % 7), loops: 1 + (seed % 3), kinds: KINDS, knock: 5, fixed: seed % 3 };
    const { assembly, report, label } = solved(recipe);
    const { bodies, mates } = modelOf(assembly);
    const there = { bodies: bodies.map(({ fixed, pose }) => ({ fixed, start: pose })), mates };
    expect(report.freedom, label).toBe(solve(there, { patterns: [] }).freedom);
  }
});

test('mates that hold move nothing', () => {
  for (const seed of seeds(30)) {
    const { assembly, report, label } = solved({
      seed,
      bodies: 8,
      loops: seed % 4,
      kinds: KINDS,
      knock: 0,
      fixed: seed % 3,
    });
    for (const { id, position } of assembly.bodies) expectNear(report.bodies[id].position, position, label);
  }
});

test('a value given twice over names just those two mates', () => {
  for (const seed of seeds(30)) {
    const { assembly } = generated({ seed, bodies: 7, loops: 0, kinds: KINDS, knock: 10 });
    const valued = assembly.mates.filter(({ value }) => value !== undefined);
    const first = valued[seed % valued.length];
    if (!first) continue;
    const twice = (value) => reportOf({ ...assembly, mates: [...assembly.mates, { ...first, id: 'again', value }] });
    const { diagnostics } = twice(first.value + 0.01);
    expect(diagnostics, `seed ${seed}`).toContainEqual(
      expect.objectContaining({
        code: 'over-constrained',
        subjects: [first.id, 'again'],
        message: expect.stringMatching(/misses by 0\.01( mm|°)/),
      }),
    );
    const agreeing = twice(first.value);
    expect(agreeing.ok, `seed ${seed}`).toBe(true);
    expect(blamed(agreeing, 'redundant'), `seed ${seed}`).toEqual([[first.id, 'again']]);
  }
});

test('a four-bar keeps its branch however far it is driven', () => {
  for (const seed of seeds(60)) {
    const random = seeded(seed);
    const lengths = [80, 20, 65, 55].map((least) => least + 15 * random());
    const drive = seed % 10 === 0 ? 180 : seed % 10 === 1 ? 0 : 180 * random();
    const expected = fourBarJoint(lengths, drive);
    const report = reportOf(fourBar(lengths, drive));
    expect(report.ok, `${lengths.join()} at ${drive}`).toBe(!Number.isNaN(expected[0]));
    if (report.ok) expectNear(report.bodies.rocker.datums.head.at, expected, `${lengths.join()} at ${drive}`);
  }
});

test('a chain of 500 hinges loses no accuracy, and a ring of 120 closes', () => {
  const { report } = solved({ seed: 1, bodies: 500, loops: 0, kinds: ['hinge'], knock: 10 });
  expect(report.freedom).toBe(499);
  const bodies = Array.from({ length: 120 }, (_, i) => link(`k${i}`, 10, [0, 0, 0], 3 * i + 5 * Math.sin(i), i === 0));
  const mates = bodies.flatMap(({ id }, i) => [
    mate(`pin${i}`, 'coincident', `${id}.head`, `k${(i + 1) % 120}.tail`),
    ...(i === 60 ? [] : [mate(`face${i}`, 'coincident', `${id}.face`, `k${(i + 1) % 120}.face`)]),
  ]);
  const ring = reportOf({ bodies, mates });
  expect(ring).toMatchObject({ diagnostics: [], freedom: 117 });
  expect(worstMiss({ mates }, ring.bodies)).toBeLessThan(1e-7);
});
