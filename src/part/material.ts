import { placeVolume, sweptVolumes, type Volume } from '../body/volume.ts';
import { anchorOf, leavesOf } from '../geometry/element.ts';
import { memoize } from '../geometry/memoize.ts';
import { gapsIn, regionOf } from '../geometry/region/region.ts';
import type { Vec } from '../geometry/vector.ts';
import { diagnostic, diagnosticsOf, refuse, type Diagnostic } from '../message/diagnostic.ts';
import { placed } from '../message/fault.ts';
import { phrase } from '../message/phrase.ts';
import type { Instance } from '../template/compiled.ts';
import { curvesIn, elementIn, holdsIn, numberIn } from '../template/evaluate.ts';
import type { VolumeDeclaration } from '../template/schema.ts';
import { piecesOf, type Model, type Piece } from './model.ts';

interface Material {
  readonly volumes: readonly Volume[];
  readonly faults: readonly Diagnostic[];
}

/** The most loose ends that a message lists. */
const GAPS_SHOWN = 4;

function refuseOpen(outline: string, gaps: readonly Vec[]): never {
  const ends = gaps.slice(0, GAPS_SHOWN).map(({ x, y }) => phrase('({x}, {y})', '({x}, {y})', { x, y }));
  refuse(
    'no-solution',
    [],
    phrase(
      'The material outline {outline} does not close: it has loose ends at {ends} in its template. Add the missing curve, or make the ends meet.',
      '材料轮廓 {outline} 不封闭：在模板坐标 {ends} 处有悬空端点。请补上缺少的线，或使端点重合。',
      { outline, ends },
    ),
  );
}

function pointsIn(instance: Instance, source: string): Vec[] {
  const element = elementIn(instance, source);
  return (element ? leavesOf(element) : []).map(
    (leaf) =>
      anchorOf(leaf) ??
      refuse(
        'no-solution',
        [],
        phrase(
          'The material is placed "at" {source}, which holds a segment. Give points, circles or frames.',
          '材料的“at”为 {source}，其中含有线段。请给出点、圆或标架。',
          { source },
        ),
      ),
  );
}

function declared(instance: Instance, declaration: VolumeDeclaration): Volume[] {
  const { add, cut, revolve, extrude, only, when } = declaration;
  if (!holdsIn(instance, when)) return [];
  const outline = (add ?? cut)!;
  const curves = curvesIn(instance, outline);
  const gaps = gapsIn(curves);
  if (gaps.length > 0) refuseOpen(outline, gaps);
  const [from, to, turn] = [declaration.from, declaration.to, declaration.turn].map((source) =>
    source === undefined ? undefined : numberIn(instance, source),
  );
  const at = declaration.at === undefined ? undefined : pointsIn(instance, declaration.at);
  return sweptVolumes({ region: regionOf(curves), cut: cut !== undefined, revolve, extrude, from, to, turn, at, only });
}

/** In the instance's local frame. */
const materialIn = memoize((instance: Instance): Material => {
  const faults: Diagnostic[] = [];
  const volumes = (instance.failed ? [] : (instance.template.source.material ?? [])).flatMap((declaration) => {
    try {
      return declared(instance, declaration);
    } catch (caught) {
      faults.push(...diagnosticsOf(caught));
      return [];
    }
  });
  return { volumes, faults };
});

/** What one piece itself adds and cuts, in the world. */
export const volumesIn = memoize((piece: Piece): readonly Volume[] =>
  materialIn(piece.instance).volumes.map((volume) => placeVolume(piece.pose, volume, piece.basis.plan.id)),
);

/** All that the bases add and cut, in the world. A declaration with a fault is left out: see `outlineFaults`. */
export function volumesOf({ bases }: Pick<Model, 'bases'>): Volume[] {
  return bases.flatMap(piecesOf).flatMap(volumesIn);
}

/** Why `material` declarations give no volume. Of a repeat's copies, only the first at fault is told. */
export function outlineFaults({ bases }: Pick<Model, 'bases'>): Diagnostic[] {
  return bases.flatMap((basis) => {
    const piece = piecesOf(basis).find(({ instance }) => materialIn(instance).faults.length > 0);
    if (!piece) return [];
    const { faults } = materialIn(piece.instance);
    return faults.map(({ code, reason }) => diagnostic(code, [basis.plan.id], placed(piece.name, reason)));
  });
}
