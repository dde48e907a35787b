import { svg } from 'lit';
import { LAYERS, type Drawing, type Item, type Lettering } from '../../../drawing/display.ts';
import { EM_PER_HEIGHT, FONT_FAMILY } from '../../../drawing/text-metrics.ts';
import { NO_BOX, type Box } from '../../../geometry/region/bounds.ts';
import { pathsOf } from '../../part/canvas/paths.ts';

/** Pixels for 1 mm of line weight or dash on paper. */
const PIXELS = 3.2;

/** SVG in world coordinates, and the box round it. */
export interface CanvasPicture {
  readonly content: unknown;
  readonly box: Box;
}

export const NO_PICTURE: CanvasPicture = { content: '', box: NO_BOX };

const lettering = ({ at, angle, height, align, text }: Lettering): unknown =>
  svg`<text transform="translate(${at.x} ${at.y}) rotate(${angle}) scale(1 -1)" font-size=${height * EM_PER_HEIGHT} text-anchor=${align}>${text}</text>`;

/** Items of a drawing, brought from paper to the size of the part. */
export function atTrueSize({ scale }: Drawing, items: readonly Item[], { minX, minY, maxX, maxY }: Box): CanvasPicture {
  const paths = [...pathsOf(items)].map(([layer, data]) => {
    if (layer === 'fill') return svg`<path class="solid" d=${data} />`;
    const { weight, dashes } = LAYERS[layer];
    return svg`<path d=${data} stroke-width=${weight * PIXELS} stroke-dasharray=${dashes.map((dash) => dash * PIXELS).join(' ')} />`;
  });
  const texts = items.filter((item) => item.type === 'text').map(lettering);
  return {
    content: svg`<g class="inked" transform="scale(${1 / scale})" font-family=${FONT_FAMILY}>${paths}${texts}</g>`,
    box: { minX: minX / scale, minY: minY / scale, maxX: maxX / scale, maxY: maxY / scale },
  };
}
