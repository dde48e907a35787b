import { expect } from 'vitest';
import { itemsOf } from '../../src/drawing/display.ts';
import { drawSheet } from '../../src/drawing/sheet.ts';
import { chainCurves } from '../../src/geometry/region/chain.ts';
import { crossesItself } from '../../src/geometry/region/crossing.ts';
import { hasLength } from '../../src/geometry/region/curve.ts';
import { gapsIn, regionOf } from '../../src/geometry/region/region.ts';
import { regenerate, report } from '../../src/index.ts';
import { curvesIn, holdsIn } from '../../src/template/evaluate.ts';
import { partOf } from '../support/parts.ts';

export const basis = (id, template, params = {}) => ({ id, template, params });

/** A feature on the frame `to`. */
export const on = (to, id, template, params = {}) => ({
  ...basis(id, template, params),
  join: { frame: 'left', to, mode: 'coincident' },
});

export const reportOf = (...bases) => report(regenerate(partOf({ bases })));

/** The report of bases that must build. */
export function built(...bases) {
  const result = reportOf(...bases);
  expect(result.diagnostics).toEqual([]);
  return result;
}

/** What is wrong with the outlines of an instance's material, nested templates included. */
export function outlineFaults(instance) {
  const own = (instance.template.source.material ?? []).flatMap(({ add, cut, when }) => {
    if (!holdsIn(instance, when)) return [];
    const curves = curvesIn(instance, add ?? cut);
    if (unfinite(curves)) return [`${add ?? cut} is not finite`];
    if (gapsIn(curves).length > 0) return [`${add ?? cut} is open`];
    // A step of length 0 encloses nothing, and gives no outline.
    const loops = chainCurves(curves).loops.filter((loop) => loop.length > 1 && regionOf(loop).loops.length > 0);
    return loops.some(crossesItself) ? [`${add ?? cut} crosses itself`] : [];
  });
  return [...own, ...instance.nested.flatMap((nested) => outlineFaults(nested.instance))];
}

/** Whether NaN or an infinity stands anywhere in it, as a number or in a text. */
export function unfinite(data) {
  if (typeof data === 'number') return !Number.isFinite(data);
  if (typeof data === 'string') return /NaN|Infinity|undefined/.test(data);
  return typeof data === 'object' && data !== null && Object.values(data).some(unfinite);
}

/** What is wrong with a model's sheet. */
export function sheetFaults(model) {
  const items = itemsOf(drawSheet(model));
  return [
    ...items.filter(unfinite).map((item) => `not finite: ${JSON.stringify(item)}`),
    ...items.filter(({ curve }) => curve && !hasLength(curve)).map((item) => `no length: ${JSON.stringify(item)}`),
  ];
}
