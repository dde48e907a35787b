import { POINT_TOLERANCE } from '../geometry/tolerance.ts';
import type { TreeLink } from './tree-links.ts';

export interface DiagramEdge {
  readonly link: TreeLink;
  /** Node numbers. */
  readonly from: number;
  readonly to: number;
  /** How many links it stands for, such as the shifts of a column of holes. */
  readonly count: number;
  /** Counted away from the nodes, apart for process and shape dimensions. */
  readonly lane: number;
}

const MOST_EDGES = 400;

/** Elements at the same place along the axis are equivalent, and make one node. Short links get the nearest lanes. */
export function layOut(
  all: readonly TreeLink[],
  axis: 'x' | 'y',
  isLit: (name: string) => boolean,
): { stations: number; edges: DiagramEdge[] } {
  const links = all.filter((link) => link.axis === axis && Math.abs(link.to[axis] - link.from[axis]) > POINT_TOLERANCE);
  const places = links.flatMap(({ from, to }) => [from[axis], to[axis]]).sort((a, b) => a - b);
  const stations = places.filter((place, i) => i === 0 || place - places[i - 1]! > POINT_TOLERANCE);
  const nodeAt = (place: number): number => stations.findLastIndex((station) => station <= place);
  const alike = new Map<string, Omit<DiagramEdge, 'lane'>>();
  for (const link of links) {
    const [from, to] = [nodeAt(link.from[axis]), nodeAt(link.to[axis])];
    const key = link.process || isLit(link.name) ? link.name : `${from} ${to}`;
    const known = alike.get(key);
    alike.set(key, { link: known?.link ?? link, from, to, count: (known?.count ?? 0) + 1 });
  }
  const spans = [...alike.values()].slice(-MOST_EDGES);
  const edges: DiagramEdge[] = [];
  const reach = ({ from, to }: Pick<DiagramEdge, 'from' | 'to'>): number => Math.abs(to - from);
  for (const span of spans.sort((a, b) => reach(a) - reach(b))) {
    const crosses = ({ link, from, to }: DiagramEdge): boolean =>
      link.process === span.link.process &&
      Math.min(from, to) < Math.max(span.from, span.to) &&
      Math.min(span.from, span.to) < Math.max(from, to);
    const taken = new Set(edges.filter(crosses).map(({ lane }) => lane));
    // The shape dimensions' first lane runs through the nodes, so it takes only neighbours.
    let lane = !span.link.process && reach(span) > 1 ? 1 : 0;
    while (taken.has(lane)) lane++;
    edges.push({ ...span, lane });
  }
  return { stations: stations.length, edges };
}
