import { svg, type SVGTemplateResult } from 'lit';
import { curvesOf, isCurve, leavesOf, type Curve, type Element, type Frame } from '../../../geometry/element.ts';
import { boxAbout, boxOf, joinBoxes, NO_BOX, type Box } from '../../../geometry/region/bounds.ts';
import { polar, type Vec } from '../../../geometry/vector.ts';
import { curvePath } from '../../part/canvas/paths.ts';

// Elements as SVG in world coordinates. `pixel` is the size of one pixel in mm, for marks that keep their size.

const POINT_PX = 3;
const FRAME_PX = 24;

/** What is in view before anything has a size. */
export const EMPTY_VIEW: Box = { minX: -30, minY: -50, maxX: 130, maxY: 70 };

const pair = ({ x, y }: Vec): string => `${x} ${y}`;

export const curvesPath = (curves: readonly Curve[]): string => curves.map(curvePath).join('');

/** The arrow is its x axis, which points out of the material. */
function framePath({ at, angle }: Frame, pixel: number): string {
  const tip = polar(at, FRAME_PX * pixel, angle);
  const barbs = [150, -150].map((turn) => `M${pair(tip)}L${pair(polar(tip, 7 * pixel, angle + turn))}`);
  return `M${pair(polar(at, 0.5 * FRAME_PX * pixel, angle + 90))}L${pair(at)}L${pair(tip)}${barbs.join('')}`;
}

export const dotMark = ({ x, y }: Vec, radius: number, style = ''): SVGTemplateResult =>
  svg`<circle class=${style} cx=${x} cy=${y} r=${radius} />`;

export function drawn(element: Element, pixel: number, style: string, name?: string): SVGTemplateResult {
  const leaves = leavesOf(element);
  const frames = leaves.filter((leaf) => leaf.type === 'frame');
  return svg`<g class="shape ${style}" data-element=${name ?? ''}>
    <path d=${curvesPath(curvesOf(element)) + frames.map((frame) => framePath(frame, pixel)).join('')} />
    ${leaves.map((leaf) => (isCurve(leaf) ? '' : dotMark(leaf.type === 'frame' ? leaf.at : leaf, POINT_PX * pixel)))}
  </g>`;
}

export function boxRound(elements: readonly Element[]): Box {
  return elements
    .flatMap(leavesOf)
    .map((leaf) => (isCurve(leaf) ? boxOf(leaf) : boxAbout(leaf.type === 'frame' ? leaf.at : leaf)))
    .reduce(joinBoxes, NO_BOX);
}

/** With a margin of that share of its longer side. */
export function padded({ minX, minY, maxX, maxY }: Box, share: number): Box {
  const margin = share * Math.max(maxX - minX, maxY - minY);
  return { minX: minX - margin, minY: minY - margin, maxX: maxX + margin, maxY: maxY + margin };
}
