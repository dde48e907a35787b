import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { importSTEP, measureVolume } from 'replicad';
import { expect, test } from 'vitest';
import { loadKernel } from '../../src/export/solid/kernel.ts';
import { scratchFolder, tuji } from '../support/command.ts';
import { cylinder } from '../support/parts.ts';
import { expectNear, fourBarJoint, link, mate } from './support.ts';

const library = (name) => join(import.meta.dirname, `../../library/assemblies/${name}.json`);

function written(fields) {
  const path = join(scratchFolder(), 'assembly.json');
  writeFileSync(path, JSON.stringify({ format: 'tuji-assembly/1', ...fields }));
  return path;
}

test('lengthening a step of the gear shaft moves what is seated beyond it', () => {
  for (const seal of [50, 65]) {
    const report = tuji(['check', library('gear-shaft'), '--set', `shaft.seal.length=${seal}`, '--json'], {
      cwd: scratchFolder(),
    }).json();
    expect(report).toMatchObject({ ok: true, diagnostics: [], freedom: 3 });
    const collar = 67 + seal + 36 + 58;
    const places = { gear: collar - 60, spacer: collar - 73, bearingLeft: collar - 94, bearingRight: collar + 12 };
    for (const [id, x] of Object.entries(places)) expectNear(report.bodies[id].position, [x, 0, 0], id);
    expectNear(report.bodies.key.position, [collar - 54, 0, 23]);
    // The hub's keyway lies over the key.
    expect(report.bodies.gear.datums['bore.keyway.midplane'].at[2]).toBeGreaterThan(0);
  }
});

test('the four-bar swings freely until it is driven', () => {
  expect(tuji(['check', library('four-bar')]).stdout).toContain('Degrees of freedom left: 1.');
  const report = tuji([
    'check',
    library('four-bar'),
    '--set',
    'drive=135°',
    '--set',
    'rocker.span=70',
    '--json',
  ]).json();
  expect(report).toMatchObject({ diagnostics: [], freedom: 0, mates: { drive: { value: 135 } } });
  expectNear(report.bodies.rocker.datums['head.axis'].at, fourBarJoint([120, 40, 110, 70], 135).with(2, 5));
});

test("the range of a mate, and of a part's value, ends where the links lie in line", () => {
  const rangeOf = (name, ...more) => tuji(['range', library('four-bar'), name, ...more, '--json']).json();
  const most = (Math.acos((120 ** 2 + 80 ** 2 - 190 ** 2) / (2 * 120 * 80)) * 180) / Math.PI;
  const drive = rangeOf('drive', '--set', 'crank.span=80', '--set', 'drive=170');
  expect(drive).toMatchObject({ ok: true, diagnostics: [], step: null, nearest: 142.83 });
  expect(drive.intervals[0]).toMatchObject({
    min: expect.closeTo(-most, 6),
    max: expect.closeTo(most, 6),
    maxReason: expect.stringContaining('no longer closes'),
    maxSubjects: expect.arrayContaining(['rockerPin']),
  });
  // At 180 the crank's pin lies 160 from the rocker's pivot, and the coupler is 110 long.
  expect(rangeOf('rocker.span', '--set', 'drive=180').intervals).toMatchObject([{ min: 50, max: 270 }]);
});

test('fits are told with their limits, and a shaft that is too thick is a warning', () => {
  // ISO 286-2, over 50 up to 65: H7 is +30/0 µm, and r6 +60/+41.
  expect(tuji(['check', library('gear-shaft')]).stdout).toContain(
    'gearAxis, Ø60 H7/r6: interference fit, 0.011 to 0.060 mm',
  );
  expect(tuji(['check', library('gear-shaft'), '--set', 'shaft.seat.diameter=62', '--lang', 'zh'])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/\[caution\].*shaft\.seat\.diameter.*大于孔/),
  });
});

test('STEP holds the bodies where they were solved', async () => {
  const path = join(scratchFolder(), 'linkage.step');
  expect(tuji(['build', library('four-bar'), '--set', 'drive=180', '-o', path, '--json']).json()).toMatchObject({
    ok: true,
    files: [path],
  });
  await loadKernel();
  const shape = await importSTEP(new Blob([readFileSync(path)]));
  expect(measureVolume(shape)).toBeCloseTo(5 * (18 * (120 + 40 + 110 + 80) + 4 * Math.PI * (81 - 2 * 16)), 2);
  const top = fourBarJoint([120, 40, 110, 80], 180)[1] + 9;
  expectNear(shape.boundingBox.bounds.flat(), [-49, -9, 0, 129, top, 15], '', 0.05);
});

test('the parts list counts equal parts, and no cell is a formula', () => {
  const part = (name) => ({
    format: 'tuji-part/1',
    name,
    material: { name: 'Test', density: 2 },
    bases: [cylinder('a', 100, 100)],
  });
  const path = written({
    bodies: [
      { id: 'a', part: part('=1+1') },
      { id: 'b', part: part('销, long') },
      { id: 'c', part: part('=1+1') },
      { id: 'bare' },
    ],
  });
  expect(tuji(['build', path, '-o', `${path}.csv`]).status).toBe(0);
  expect(readFileSync(`${path}.csv`, 'utf8').split('\r\n').slice(1)).toEqual([
    `1,,"'=1+1",2,Test,1.571,3.142,a c`,
    '2,,"销, long",1,Test,1.571,1.571,b',
    '',
  ]);
});

test('what cannot be done is refused with the way out, and nothing is written', () => {
  const out = join(scratchFolder(), 'out');
  const refused = (args, status, words) =>
    expect(tuji(args)).toMatchObject({ status, stderr: expect.stringMatching(words) });
  refused(['build', library('four-bar'), '-o', `${out}.pdf`], 2, /\.step or \.stl/);
  refused(
    ['build', library('four-bar'), '-o', `${out}.step`, '--set', 'frame.span=400'],
    1,
    /crankPivot, crankPin, rockerPivot, rockerPin/,
  );
  refused(['range', library('four-bar'), 'crankPin'], 2, /no distance or angle mate/);
  refused(['check', library('four-bar'), '--set', 'driv=3'], 2, /Did you mean "drive"/);
  refused(['check', library('four-bar'), '--set', 'crank.bar.widht=3'], 2, /Did you mean "bar.width"/);
  refused(['check', written({ bodies: [{ id: 'a', part: 'gone.json' }] })], 2, /Cannot read .*gone\.json/);
  refused(['check', written({ bodies: [{ id: 'a', part: 'assembly.json' }] })], 2, /"tuji-part\/1" is needed/);
  expect([`${out}.pdf`, `${out}.step`].some(existsSync)).toBe(false);
});

test('a loop past the limit is refused', () => {
  const bodies = Array.from({ length: 700 }, (_, i) => link(`k${i}`, 10, [10 * i, 0, 0], 0, i === 0));
  const mates = bodies.map(({ id }, i) => mate(`m${i}`, 'coincident', `${id}.head`, `k${(i + 1) % 700}.tail`));
  expect(tuji(['check', written({ bodies, mates }), '--json']).json().diagnostics).toMatchObject([{ code: 'limit' }]);
});
