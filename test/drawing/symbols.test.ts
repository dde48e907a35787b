import { expect, test } from 'vitest';
import { frameBlock } from '../../src/drawing/layout/glyphs.ts';
import { cylinder } from '../support/parts.ts';
import { sheetOf } from './inspect.ts';

// Symbols are strokes with no text, so each is checked by the shape that its standard describes.

const curvesOf = (items) => items.flatMap((item) => (item.type === 'stroke' ? [item.curve] : []));

test.each([
  [undefined, 'wide'],
  ['first', 'wide'],
  ['third', 'narrow'],
])("with projection %s, the symbol's circles lie beyond the cone's %s end (ISO 5456-2)", (projection, end) => {
  const curves = curvesOf(sheetOf({ bases: [cylinder('a', 20, 50)], sheet: { projection } }).items);
  const circles = curves.filter(({ type }) => type === 'circle').toSorted((a, b) => a.radius - b.radius);
  expect(circles).toHaveLength(2);
  const [narrow, wide] = circles.map(({ center, radius }) => {
    const faces = curves.filter(
      ({ type, start, end: stop }) =>
        type === 'segment' &&
        Math.abs(start.x - stop.x) < 1e-9 &&
        Math.abs(Math.max(start.y, stop.y) - center.y - radius) < 1e-9 &&
        Math.abs(Math.min(start.y, stop.y) - center.y + radius) < 1e-9,
    );
    expect(faces).toHaveLength(1);
    return Math.abs(faces[0].start.x - center.x);
  });
  expect(wide < narrow ? 'wide' : 'narrow').toBe(end);
});

function shapeOf({ type, start, end }) {
  if (type !== 'segment') return type === 'circle' ? 'O' : '∩';
  if (Math.abs(start.y - end.y) < 1e-9) return '-';
  return Math.abs(start.x - end.x) < 1e-9 ? '|' : '/';
}

test.each([
  ['straightness', '-', 0],
  ['flatness', '--//', 0],
  ['roundness', 'O', 0],
  ['cylindricity', '//O', 0],
  ['line-profile', '∩', 0],
  ['surface-profile', '-∩', 0],
  ['parallelism', '//', 0],
  ['perpendicularity', '-|', 0],
  ['angularity', '-/', 0],
  ['position', '-O|', 0],
  ['coaxiality', 'OO', 0],
  ['symmetry', '---', 0],
  ['runout', '/', 1],
  ['total-runout', '-//', 2],
])('the symbol for %s has the strokes %s and %i arrowheads (ISO 1101)', (kind, strokes, arrowheads) => {
  const { items, height } = frameBlock([{ on: 'a.left', kind, value: 0.1 }]);
  const inFirstCell = ({ x, y }) => Math.min(x, y) > 0.1 && Math.max(x, y) < height - 0.1;
  const symbol = curvesOf(items).filter((curve) => inFirstCell(curve.center ?? curve.start));
  expect(symbol.map(shapeOf).toSorted().join('')).toBe(strokes);
  expect(items.filter(({ type }) => type === 'fill')).toHaveLength(arrowheads);
});
