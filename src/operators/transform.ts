import { curvesOf, elementCount, isCurve, lazyList, listOf, reversed, type Element } from '../geometry/element.ts';
import { mirrored, place, poseOf, turned, type Pose } from '../geometry/pose.ts';
import { add, div, floor, mul, numberOf, type Scalar } from '../geometry/scalar.ts';
import { minus, type Vec } from '../geometry/vector.ts';
import { ANGLE, anything, count, element, operator, optional, point, quantity, SEGMENT } from './operator.ts';

const ELEMENT = anything('element', '图素');
const CENTER = point('centre', '中心');
const COUNT = count('count', '个数');
const DX = quantity('distance', 'dx', 'dx');
const DY = quantity('distance', 'dy', 'dy');

function rotationAbout(center: Vec<Scalar>, angle: Scalar): Pose<Scalar> {
  const rotation = poseOf(0, 0, angle);
  return { ...rotation, ...minus(center, turned(rotation, center)) };
}

function repeated(item: Element<Scalar>, amount: Scalar, poseAt: (index: number) => Pose<Scalar>): Element<Scalar> {
  return lazyList(Math.round(numberOf(amount)) * Math.max(1, elementCount(item)), () =>
    Array.from({ length: floor(add(amount, 0.5)) }, (_, index) => (index === 0 ? item : place(poseAt(index), item))),
  );
}

export const TRANSFORM = [
  operator({
    name: 'mirror',
    family: 'mirror',
    label: { en: 'Mirror', zh: '镜象' },
    summary: {
      en: "The image in a segment's line. Start maps to start, so an arc's sweep changes sign.",
      zh: '关于线段所在直线的镜象。起点对应起点，所以圆弧转向相反。',
    },
    example: 'mirror(shape, t)',
    args: [ELEMENT, { ...SEGMENT, label: { en: 'axis', zh: '对称轴' } }],
    build: (item, { start, angle }) => item && mirrored(poseOf(start.x, start.y, angle), item),
  }),
  operator({
    name: 'move',
    family: 'mirror',
    label: { en: 'Move', zh: '平移' },
    summary: { en: 'A copy, shifted.', zh: '平移后的副本。' },
    example: 'move(d, 30, 0)',
    args: [ELEMENT, DX, DY],
    build: (item, dx, dy) => item && place(poseOf(dx, dy, 0), item),
  }),
  operator({
    name: 'rotate',
    family: 'mirror',
    label: { en: 'Rotate', zh: '旋转' },
    summary: { en: 'A copy, turned about a point.', zh: '绕一点旋转后的副本。' },
    example: 'rotate(shape, p, 90)',
    args: [ELEMENT, CENTER, ANGLE],
    build: (item, center, angle) => item && place(rotationAbout(center, angle), item),
  }),
  operator({
    name: 'reverse',
    family: 'mirror',
    label: { en: 'Reverse', zh: '反向' },
    summary: { en: 'The same curve or path, travelled the other way.', zh: '同一曲线或路径，方向相反。' },
    example: 'reverse(a)',
    args: [element(['segment', 'arc', 'list', 'none'], 'curve or path', '曲线或路径')],
    build: (item) => item && (isCurve(item) ? reversed(item) : listOf(curvesOf(item).map(reversed).reverse())),
  }),
  operator({
    name: 'repeatLinear',
    family: 'repeat',
    label: { en: 'Linear repeat', zh: '线性阵列' },
    summary: {
      en: 'A list of copies, each shifted from the last. The first is the element itself.',
      zh: '依次平移的副本列表，第一个是图素本身。',
    },
    example: 'repeatLinear(d, 3, 25, 0)',
    args: [ELEMENT, COUNT, DX, DY],
    build: (item, amount, dx, dy) => item && repeated(item, amount, (i) => poseOf(mul(i, dx), mul(i, dy), 0)),
  }),
  operator({
    name: 'repeatPolar',
    family: 'repeat',
    label: { en: 'Polar repeat', zh: '环形阵列' },
    summary: {
      en: 'A list of copies round a point, a step apart or else evenly spaced. The first is the element itself.',
      zh: '绕一点的副本列表，按给定角距或均布，第一个是图素本身。',
    },
    example: 'repeatPolar(d, 6, q)',
    args: [ELEMENT, COUNT, CENTER, optional(quantity('angle', 'step', '角距'))],
    build: (item, amount, center, step) =>
      item &&
      repeated(item, amount, (i) => rotationAbout(center, step === undefined ? div(360 * i, amount) : mul(i, step))),
  }),
];
