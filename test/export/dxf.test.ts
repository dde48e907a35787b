import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import DxfParser from 'dxf-parser';
import { beforeAll, describe, expect, test } from 'vitest';
import { drawSheet } from '../../src/drawing/sheet.ts';
import { drawingFile, exportPart } from '../../src/export/index.ts';
import { regenerate } from '../../src/part/regenerate.ts';
import { scratchFolder } from '../support/command.ts';
import { LIBRARY_PARTS, libraryPart, partOf } from '../support/parts.ts';
import { testWith } from '../support/tools.ts';
import { SAMPLE, sheetOf, text } from './sample.ts';

const parsed = (bytes) => new DxfParser().parseSync(new TextDecoder().decode(bytes))!;
const all = (dxf, type) => dxf.entities.filter((entity) => entity.type === type);
const near = (x, y) => ({ x: expect.closeTo(x, 8), y: expect.closeTo(y, 8) });

const PYTHON = ['/usr/bin/python3', 'python3'].find((python) => spawnSync(python, ['-c', 'import ezdxf']).status === 0);

/** What a Python expression of `doc` gives when ezdxf has read each file. */
function askEzdxf(expression, ...files) {
  const folder = scratchFolder();
  const paths = files.map((bytes, i) => join(folder, `${i}.dxf`));
  paths.forEach((path, i) => writeFileSync(path, files[i]));
  const script = `import ezdxf, ezdxf.recover, json, sys\nprint(json.dumps([${expression} for doc, audit in map(ezdxf.recover.readfile, sys.argv[1:])]))`;
  const run = spawnSync(PYTHON!, ['-c', script, ...paths], { encoding: 'utf8' });
  expect(run.status, run.stderr).toBe(0);
  return JSON.parse(run.stdout);
}
const FINDINGS = '[each.message for each in audit.errors + audit.fixes]';

describe('a sheet at 1:2', async () => {
  const bytes = await drawingFile(SAMPLE, 'dxf', '');
  const dxf = parsed(bytes);

  test("is in millimetres, at the part's own size and place", () => {
    expect(dxf.header).toMatchObject({ $ACADVER: 'AC1021', $INSUNITS: 4, $LTSCALE: 2, $DIMSCALE: 2 });
    expect(all(dxf, 'CIRCLE')).toMatchObject([{ layer: 'OUTLINE', center: near(30, 30), radius: 10 }]);
    expect(all(dxf, 'LINE').at(-1)).toMatchObject({ layer: 'CENTER', vertices: [near(-10, 30), near(110, 30)] });
    expect(dxf.tables.lineType.lineTypes.CENTER.pattern.some((length) => length < 0)).toBe(true);
  });

  test('a clockwise arc is written from its other end', () => {
    const [{ startAngle, endAngle, radius }] = all(dxf, 'ARC');
    expect([startAngle, endAngle, radius]).toEqual([expect.closeTo(Math.PI / 6), expect.closeTo(Math.PI / 2), 40]);
  });

  test('dimensions are DIMENSION entities that read true, also in a detail', () => {
    const dimensions = all(dxf, 'DIMENSION');
    expect(dimensions.map((each) => [each.dimensionType % 32, each.actualMeasurement, each.text])).toEqual([
      [0, 100, String.raw`<>{\H0.7x;\S+0.1^ -0.2;}`],
      [3, 20, '<>H7'],
      [4, 40, '<>'],
      [5, expect.closeTo(Math.PI / 4), '<>'],
      [0, 3, '<>'],
    ]);
    expect(dxf.blocks[dimensions[4].block].entities.map((each) => each.text ?? each.type)).toEqual(['LINE', '3']);
  });

  test('Chinese and signs are intact', () => {
    expect(all(dxf, 'TEXT')).toMatchObject([{ text: '输出轴 Ø35 ±0.1 45° Ø8', textHeight: 7 }]);
  });

  testWith('ezdxf', PYTHON)('ezdxf measures the same from the points, and finds the hatch round its hole', () => {
    const [[findings, sizes, hatch]] = askEzdxf(
      `[${FINDINGS},
        [d.get_measurement() * d.override().get('dimlfac', 1) for d in doc.modelspace().query('DIMENSION')],
        [[h.pattern.lines[0].angle, h.pattern.lines[0].offset.magnitude, [p.vertices for p in h.paths]] for h in doc.modelspace().query('HATCH')][0]]`,
      bytes,
    );
    expect(findings).toEqual([]);
    expect(sizes).toEqual([100, 20, 40, 45, 3].map((size) => expect.closeTo(size, 8)));
    expect(hatch.slice(0, 2)).toEqual([135, expect.closeTo(4, 8)]);
    expect(hatch[2].map((path) => path.map(([, , bulge]) => bulge))).toEqual([
      [0, 0, 0, 0],
      [-1, -1],
    ]);
  });
});

test("users' text is never read as a code or as another entity", async () => {
  const dxf = parsed(await drawingFile(sheetOf([text('5%%c \\P\\U+0041\n  0\nLINE\0^J')]), 'dxf', ''));
  expect(dxf.entities.map((entity) => entity.text)).toEqual(['5%', '%c \\P\\', 'U+0041   0 LINE^ J']);
});

describe('contours', () => {
  const feature = (id, template, params, dx) => ({
    id,
    template,
    params,
    join: { frame: 'center', to: 'p.center', mode: 'coincident', dx },
  });
  const plate = partOf({
    bases: [
      { id: 'p', template: 'plate/rectangle', params: { width: 120, height: 60, thickness: 5, cornerRadius: 8 } },
      feature('h', 'plate/hole', { diameter: 10 }, -30),
      feature('s', 'plate/slot', { length: 20, width: 12 }, 20),
    ],
  });

  /** The polygon's area, and that of the circular segment on each side. */
  const areaWithin = ({ vertices }) =>
    vertices.reduce((sum, a, i) => {
      const b = vertices[(i + 1) % vertices.length];
      const sweep = 4 * Math.atan(a.bulge ?? 0);
      const radius = sweep && Math.hypot(b.x - a.x, b.y - a.y) / 2 / Math.sin(sweep / 2);
      return sum + (a.x * b.y - b.x * a.y + radius ** 2 * (sweep - Math.sin(sweep))) / 2;
    }, 0);

  test('are closed polylines with true arcs, holes first, and nothing else', async () => {
    const { entities } = parsed(await exportPart(regenerate(plate), 'dxf', { contours: true }));
    expect(entities.map((each) => [each.type, each.shape, each.layer, areaWithin(each)])).toEqual([
      ['LWPOLYLINE', true, 'INNER', expect.closeTo(-25 * Math.PI, 6)],
      ['LWPOLYLINE', true, 'INNER', expect.closeTo(-240 - 36 * Math.PI, 6)],
      ['LWPOLYLINE', true, 'OUTER', expect.closeTo(7200 - 64 * (4 - Math.PI), 6)],
    ]);
  });

  test('of a turned part are its end view: a flange with its bolt holes, a gear with its teeth', async () => {
    const contours = async (name) =>
      parsed(await exportPart(regenerate(libraryPart(name)), 'dxf', { contours: true })).entities;
    expect((await contours('flange')).map(({ layer }) => layer)).toEqual([...Array(7).fill('INNER'), 'OUTER']);
    // m = 3 and z = 80: roots at m (z − 2.5) / 2, tips at m (z + 2) / 2.
    const radii = (await contours('spur-gear')).at(-1)!.vertices.map(({ x, y }) => Math.hypot(x, y));
    expect([Math.min(...radii), Math.max(...radii)]).toEqual([expect.closeTo(116.25, 4), expect.closeTo(123, 4)]);
  });

  test('of a part with no material are refused', async () => {
    const empty = regenerate(partOf({ bases: [] }));
    await expect(exportPart(empty, 'dxf', { contours: true })).rejects.toThrow(/no closed contour/);
  });
});

describe.each(LIBRARY_PARTS)('%s', (name) => {
  let model, drawing, bytes;
  beforeAll(async () => {
    model = regenerate(libraryPart(name));
    drawing = drawSheet(model, { language: 'zh' });
    bytes = await drawingFile(drawing, 'dxf', name);
  });

  test('reads back, and the points of each dimension measure what it says', () => {
    const { views, scale } = drawing;
    const drawn = views.flatMap((view) =>
      view.labels.flatMap(({ measurement }) => (measurement ? { ...measurement, factor: scale / view.scale } : [])),
    );
    const dxf = parsed(bytes);
    const dimensions = all(dxf, 'DIMENSION');
    expect(dimensions).toHaveLength(drawn.length);
    expect(drawn.length).toBeGreaterThan(0);
    dimensions.forEach((each, i) => {
      const { kind, value, factor } = drawn[i];
      expect(dxf.blocks[each.block].entities.some(({ type }) => type === 'TEXT')).toBe(true);
      if (kind === 'angle') return;
      const [a, b] =
        kind === 'linear'
          ? [each.linearOrAngularPoint1, each.linearOrAngularPoint2]
          : [each.anchorPoint, each.diameterOrRadiusPoint];
      const along = kind === 'linear' ? (each.angle * Math.PI) / 180 : Math.atan2(b.y - a.y, b.x - a.x);
      const length = Math.abs((b.x - a.x) * Math.cos(along) + (b.y - a.y) * Math.sin(along));
      expect(length * factor, `${kind} ${each.text}`).toBeCloseTo(value, 6);
    });
  });

  testWith('ezdxf', PYTHON)('passes the ezdxf audit', async () => {
    const contours = await exportPart(model, 'dxf', { contours: true });
    expect(askEzdxf(FINDINGS, bytes, contours)).toEqual([[], []]);
  });
});
