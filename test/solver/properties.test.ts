import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { arcAbout, pointAt, segmentBetween } from '../../src/geometry/element.ts';
import { gradientOf } from '../../src/geometry/forms.ts';
import { Trace } from '../../src/geometry/term.ts';
import { CONSTRAINTS, measureConstraint } from '../../src/solver/constraints.ts';
import { Tape } from '../../src/solver/tape.ts';
import { instantiate } from '../../src/template/instantiate.ts';
import { libraryOf } from '../../src/template/library.ts';
import { partWith, templateOf } from '../support/parts.ts';
import { built, near, PAPER, reportOf } from './build.ts';
import { GROWTHS, randomFigure, randomOf } from './figures.ts';

const forSeeds = (numRuns, check) => fc.assert(fc.property(fc.nat(), check), { seed: 3, numRuns, endOnFailure: true });

describe('derivatives match finite differences', () => {
  test.each([...CONSTRAINTS.keys()])('%s', (name) =>
    forSeeds(40, (seed) => {
      const [random, trace, values] = [randomOf(seed), new Trace(), []];
      const number = (low, high) => trace.input(values.length, values[values.push(random.range(low, high)) - 1]);
      const place = () => ({ x: number(-90, 90), y: number(-90, 90) });
      const make = {
        point: () => pointAt(place()),
        frame: () => ({ type: 'frame', at: place(), angle: 0 }),
        segment: () => segmentBetween(place(), place()),
        circle: () => ({ type: 'circle', center: place(), radius: number(5, 50) }),
        arc: () => arcAbout(place(), number(5, 50), number(0, 360), number(10, 350)),
      };
      const { args, relations } = CONSTRAINTS.get(name);
      const family = name === 'equal' ? random.pick([['segment'], ['circle', 'arc']]) : undefined;
      const taken = args.map(({ accepts, take }) =>
        take(accepts ? make[random.pick(family ?? accepts)]() : number(5, 50)),
      );
      const joint = random.next() < 0.5 ? undefined : taken.map((each) => each.end ?? place());
      for (const { residual } of relations(taken, joint)) {
        const tape = new Tape(residual);
        const at = (key, by) => tape.run(values.with(key, values[key] + by));
        const differences = tape.variables.map((key) => (at(key, 1e-5) - at(key, -1e-5)) / 2e-5);
        near(tape.run(values), residual.value, 1e-9);
        near([...tape.gradient.subarray(0, differences.length)], differences, 1e-6);
      }
    }),
  );

  test('through compound nodes', () => {
    const template = libraryOf([templateOf(PAPER)]).get('my/t');
    const values = Object.values(PAPER.params).map((param) => param.default + 1);
    const heightOf = (inputs) => instantiate(template, inputs).slots[template.slots.get('E')].y;
    const trace = new Trace();
    const gradient = gradientOf(heightOf(values.map((value, key) => trace.input(key, value))));
    const differences = values.map(
      (value, i) => (heightOf(values.with(i, value + 1e-5)) - heightOf(values.with(i, value - 1e-5))) / 2e-5,
    );
    near(
      values.map((_, key) => gradient.get(key) ?? 0),
      differences,
      1e-7,
    );
  });
});

test('a value is measured as its constraint reads it', () => {
  const [along, down] = [
    segmentBetween({ x: 0, y: 0 }, { x: 9, y: 0 }),
    segmentBetween({ x: 3, y: 0 }, { x: 3, y: -4 }),
  ];
  const read = (name, ...elements) => measureConstraint(CONSTRAINTS.get(name), elements);
  const p = pointAt(down.end);
  expect([
    read('distance', p, along),
    read('distance', p, pointAt(along.start)),
    read('angle', along, down),
    read('parallel', along, down),
  ]).toEqual([4, 5, 270, undefined]);
});

function checkFigure(figure) {
  const { random, truth } = figure;
  const texts = figure.texts();
  const entries = Object.entries(texts);
  const part = partWith(figure.template(texts));
  for (const scale of [1, 0.01, 100]) {
    const { codes, elements } = reportOf(part, { scale });
    expect(codes).toEqual([]);
    expect(figure.error(elements, scale)).toBeLessThan(1e-8);
  }

  const scale = random.pick([1, 0.01, 100]);
  const gone = Math.floor(random.next() * entries.length);
  const { [`c${gone}`]: _, ...fewer } = texts;
  expect(built(figure.template(fewer), { scale })).toMatchObject({
    codes: ['under-constrained'],
    freedom: figure.constraints[gone].equations(truth).length,
  });

  let extra = figure.measure();
  while (extra.clear < 15) extra = figure.measure();
  for (const [error, code] of [
    [0, 'redundant'],
    [0.5, 'over-constrained'],
  ]) {
    const more = entries.toSpliced(random.next() * entries.length, 0, ['extra', extra.text(truth, error)]);
    const { codes, blamed } = built(figure.template(Object.fromEntries(more)), { scale });
    expect([codes, blamed(code)]).toEqual([[code], [figure.circuitWith(extra)]]);
  }
}

describe('a figure solves to the shape it was measured from, and needs exactly its constraints', () => {
  test.each(Object.keys(GROWTHS))('with %s', (name) => forSeeds(3, (seed) => checkFigure(randomFigure(seed, [name]))));
  test('with several kinds', () => forSeeds(25, (seed) => checkFigure(randomFigure(seed))), 60_000);
});
