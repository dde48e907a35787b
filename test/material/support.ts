import { readFileSync } from 'node:fs';
import { readPart, regenerate, report, validRange } from '../../src/index.ts';
import { partOf } from '../support/parts.ts';

export const disc = (diameter) => (Math.PI * diameter ** 2) / 4;

export const plate = (width, height, thickness) => ({
  id: 'p',
  template: 'plate/rectangle',
  params: { width, height, thickness },
});

/** A feature at (dx, dy) from a centre frame. */
export const at = (dx, dy, id, template, params = {}, to = 'p.center') => ({
  id,
  template,
  params,
  join: { frame: 'center', to, mode: 'coincident', dx, dy },
});

export const overlapping = (basis) => ({ ...basis, overlap: true });

export const trial = (name) => readPart(readFileSync(`test/material/trials/${name}.json`, 'utf8'));

const asPart = (given) => (Array.isArray(given) ? partOf({ bases: given }) : given);

export const checked = (given) => report(regenerate(asPart(given)));

/** Each diagnostic as "code: subjects". */
export const findings = (given) =>
  checked(given).diagnostics.map(({ code, subjects }) => `${code}: ${subjects.join(' ')}`);

/** As [min, max], to a millionth. */
export const rangeIn = (given, name) =>
  validRange(asPart(given), name).intervals.map(({ min, max }) =>
    [min, max].map((end) => (end === null ? null : Number(end.toFixed(6)) + 0)),
  );

export const rounded = (value) => Number(value.toFixed(6));
