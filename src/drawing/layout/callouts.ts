import { poseOf } from '../../geometry/pose.ts';
import { cosDegrees, sinDegrees } from '../../geometry/primitives.ts';
import { segmentOf } from '../../geometry/region/curve.ts';
import { DRAWING_TOLERANCE } from '../../geometry/tolerance.ts';
import { bearing, distance, polar, type Vec } from '../../geometry/vector.ts';
import type { Callout } from '../dimension/callouts.ts';
import type { Target } from '../dimension/dimension.ts';
import type { Item } from '../display.ts';
import { blockAt } from './block.ts';
import { FINISH_TIP, FRAME_HEIGHT } from './glyphs.ts';
import { arrowhead, placeBox, polyline, SMALL_TEXT, type TextBlock } from './items.ts';
import { shelved } from './leaders.ts';
import { LEADER_LENGTHS, lengthening, type DraftRun, type LabelDraft, type Space } from './space.ts';

function datumTriangle(at: Vec, angle: number): Item {
  return {
    type: 'fill',
    layer: 'dimension',
    points: [polar(at, 1.5, angle + 90), polar(at, 1.5, angle - 90), polar(at, 2.6, angle)],
  };
}

/** A frame or a datum's box, with its line leaving the surface squarely and then, if it must, turning to its side. */
function boxed(
  { kind, block }: Callout,
  { at, angle = 90 }: Target,
  length: number,
  aside: number,
  penalty: number,
  byLastCell = false,
): LabelDraft {
  const end = polar(at, length, angle);
  const [cos, sin] = [cosDegrees(angle), sinDegrees(angle)];
  const way = Math.sign(aside) || (Math.abs(cos) < 0.5 ? 0 : Math.sign(cos));
  const joint = { x: end.x + aside, y: end.y };
  // With several frames, only the first cell of each is sure to be there to meet.
  const corner =
    way === 0
      ? {
          x: end.x - (byLastCell ? block.width - FRAME_HEIGHT / 2 : FRAME_HEIGHT / 2),
          y: sin > 0 ? end.y : end.y - block.height,
        }
      : { x: joint.x - (way > 0 ? 0 : block.width), y: joint.y - block.height / 2 };
  const { box, items } = blockAt(block, corner);
  const lines = polyline(aside === 0 ? [at, end] : [at, end, joint]).map(({ curve }) => curve);
  return {
    penalty,
    box,
    lines,
    inside: kind === 'datum',
    finish: () => ({ items: [kind === 'datum' ? datumTriangle(at, angle) : arrowhead(at, angle + 180), ...items()] }),
  };
}

/** A finish symbol that stands on its surface. It must read from below or from the right. */
function standing(block: TextBlock, { at, angle = 0 }: Target, penalty: number): LabelDraft[] {
  if (sinDegrees(angle) < 1 - DRAWING_TOLERANCE && cosDegrees(angle) > DRAWING_TOLERANCE - 1) return [];
  const turn = sinDegrees(angle) > 0.5 ? 0 : 90;
  const corner = polar(at, -FINISH_TIP * SMALL_TEXT, turn);
  const box = placeBox(poseOf(corner.x, corner.y, turn), { minX: 0, maxX: block.width, minY: 1, maxY: block.height });
  return [{ penalty, box, lines: [], inside: true, finish: () => ({ items: blockAt(block, corner, turn).items() }) }];
}

export function canStand(space: Space, block: TextBlock, targets: readonly Target[]): boolean {
  return targets.some((target) => standing(block, target, 0).some((draft) => space.isClear(draft)));
}

/** `targets` are on paper. With `moved`, its middle is there. */
export function placeCallout(space: Space, callout: Callout, targets: readonly Target[], moved?: Vec): LabelDraft {
  const { kind, block } = callout;
  const led = (at: Vec, elbow: Vec, penalty: number, way?: number): LabelDraft => {
    const draft = shelved(block, at, elbow, penalty, () => ({ items: [arrowhead(at, bearing(elbow, at))] }), way);
    // The shelf need only carry the symbol's tip.
    const end = { x: draft.box.minX + 2 * FINISH_TIP * SMALL_TEXT + 1, y: elbow.y };
    return end.x > elbow.x ? Object.assign(draft, { lines: [draft.lines[0]!, segmentOf(elbow, end)] }) : draft;
  };
  if (moved) {
    const target = targets.reduce((a, b) => (distance(b.at, moved) < distance(a.at, moved) ? b : a));
    const way = moved.x >= target.at.x ? 1 : -1;
    if (kind === 'finish')
      return led(target.at, { x: moved.x - way * (block.width / 2 + 1), y: moved.y - block.height / 2 }, 0, way);
    const { box, items } = blockAt(block, { x: moved.x - block.width / 2, y: moved.y - block.height / 2 });
    const { at, angle = 90 } = target;
    const knee = polar(
      at,
      Math.max(4, Math.abs(sinDegrees(angle)) > 0.5 ? (moved.y - at.y) / sinDegrees(angle) : 4),
      angle,
    );
    const joint = { x: Math.max(box.minX, Math.min(box.maxX, knee.x)), y: moved.y };
    const within = knee.x > box.minX && knee.x < box.maxX;
    const points = within ? [at, { x: knee.x, y: at.y < moved.y ? box.minY : box.maxY }] : [at, knee, joint];
    return {
      ...boxed(callout, target, 0, 0, 0),
      box,
      lines: polyline(points).map(({ curve }) => curve),
      finish: () => ({ items: [kind === 'datum' ? datumTriangle(at, angle) : arrowhead(at, angle + 180), ...items()] }),
    };
  }
  const runs = targets.flatMap((target, i): DraftRun[] => {
    const { at, angle = 90 } = target;
    const floor = 0.08 * i;
    if (kind === 'finish') {
      const leaders = [...(angle % 90 === 0 ? [] : [0]), 30, -30, 60, -60].map((slant) =>
        lengthening(floor + (slant === 0 ? 1.5 : 2.5), (length, penalty) =>
          led(at, polar(at, length, angle + slant), penalty),
        ),
      );
      return [{ floor, drafts: () => standing(block, target, floor) }, ...leaders];
    }
    const lengths = [4.5, ...LEADER_LENGTHS];
    const straight = lengthening(floor, (length, penalty) => boxed(callout, target, length, 0, penalty), lengths);
    if (Math.abs(cosDegrees(angle)) > DRAWING_TOLERANCE) return [straight];
    const bent = [4, -4, 12, -12].map((aside) =>
      lengthening(floor + Math.abs(aside) * (kind === 'datum' ? 0.6 : 0.1), (length, penalty) =>
        boxed(callout, target, length, aside, penalty),
      ),
    );
    const backwards = lengthening(
      floor + 0.2,
      (length, penalty) => boxed(callout, target, length, 0, penalty, true),
      lengths,
    );
    return [straight, ...bent, ...(kind === 'frame' && block.height === FRAME_HEIGHT ? [backwards] : [])];
  });
  return space.best(runs);
}
