import type { ListedPart } from '../../assembly/parts-list.ts';
import type { DatumType, MateKind } from '../../assembly/schema.ts';
import { say, t } from '../ui/language.ts';

export function mateKindNames(): Record<MateKind, string> {
  return {
    coincident: t('Coincident', '重合'),
    parallel: t('Parallel', '平行'),
    distance: t('Distance', '距离'),
    angle: t('Angle', '角度'),
    tangent: t('Tangent', '相切'),
  };
}

export function typeNames(): Record<DatumType, string> {
  return {
    line: t('Axes', '轴线'),
    plane: t('Faces and planes', '平面'),
    point: t('Points', '点'),
    sphere: t('Spheres', '球面'),
  };
}

export const unitOf = (kind: MateKind): string => (kind === 'angle' ? '°' : 'mm');

export const partName = ({ sheet, name = '' }: ListedPart['model']['part']): string => say(sheet?.title?.name ?? name);
