import { positiveAngle } from '../../../geometry/angle.ts';
import { anchorOf, arcAbout, isCurve, isElement, segmentBetween, type Element } from '../../../geometry/element.ts';
import { pointAlong } from '../../../geometry/region/curve.ts';
import { between, polar, type Vec } from '../../../geometry/vector.ts';
import { unlessFault } from '../../../message/fault.ts';
import { formatNumber } from '../../../message/phrase.ts';
import { along, meetLines } from '../../../operators/meet.ts';
import { CONSTRAINTS } from '../../../solver/constraints.ts';
import type { Construction } from '../../../template/edit/construction.ts';
import { callIn } from '../../../template/edit/syntax.ts';
import { say } from '../../ui/language.ts';
import type { Remark } from '../tools/tool.ts';

/** An angle's arc has this share of the shorter leg as its radius. */
const ARC_SHARE = 0.28;

const placeOf = (element: Element): Vec | undefined =>
  isCurve(element) ? pointAlong(element, element.type === 'circle' ? 0.125 : 0.5) : anchorOf(element);

/** What a value measures: the arc between two segments, or the way from a point to a point or a line. */
function guideOf([first, second]: readonly Element[]): Remark['guide'] {
  if (!first || !second) return undefined;
  if (first.type === 'segment' && second.type === 'segment') {
    const corner = unlessFault(() => meetLines(first, second) as Vec);
    return (
      corner &&
      arcAbout(
        corner,
        ARC_SHARE * Math.min(first.length, second.length),
        first.angle,
        positiveAngle(second.angle - first.angle),
      )
    );
  }
  const from = anchorOf(first);
  const to =
    from && second.type === 'segment'
      ? polar(second.start, along(second, from) as number, second.angle)
      : anchorOf(second);
  return from && to && segmentBetween(from, to);
}

/** A constraint as the canvas shows it: its value on what it measures, or else its name by each element. */
export function remarksOn(construction: Construction, text: string, faulty: boolean): Remark[] {
  const call = callIn(text);
  const constraint = call && CONSTRAINTS.get(call.name);
  if (!constraint) return [];
  const elements = call.args.map((arg) => construction.tryValue(arg)).filter((value) => isElement<number>(value));
  const places = elements.flatMap((element) => placeOf(element) ?? []);
  if (places.length === 0) return [];
  const { kind } = constraint.args.at(-1)!;
  if (kind === 'element') {
    const at = elements.every(({ type }) => type === 'segment') ? places : [between(places[0]!, places.at(-1)!, 0.5)];
    return at.map((place) => ({ at: place, text: say(constraint.label), faulty, below: true }));
  }
  const value = formatNumber(construction.numberOf(call.args.at(-1)), 2);
  const guide = guideOf(elements);
  const words = kind === 'angle' ? `${value}°` : kind === 'radius' ? `R${value}` : value;
  return [
    { at: guide ? pointAlong(guide, guide.type === 'arc' ? 0.5 : 0.55) : places[0]!, text: words, faulty, guide },
  ];
}
