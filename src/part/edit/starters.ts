import { BUILT_IN } from '../../template/library.ts';
import type { Template } from '../../template/schema.ts';

type Palette = NonNullable<Template['palette']>;

/** By id. A template that hides a built-in one, and declares nothing, keeps that one's place. */
export function palettesOf(own: readonly Template[]): Map<string, Palette> {
  return new Map(
    [...BUILT_IN.templates.values(), ...own].flatMap(({ id, palette }) => (palette ? [[id, palette] as const] : [])),
  );
}

/** Rows of steps, from left to right, to try in turn under a feature that is added to an empty part. */
export function starterRows(own: readonly Template[]): string[][] {
  return [...palettesOf(own)]
    .filter(([, { starter }]) => starter !== undefined)
    .sort(([, a], [, b]) => a.starter! - b.starter!)
    .map(([id, { beside }]) => (beside === undefined ? [id] : [id, beside]));
}
