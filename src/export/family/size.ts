import { setValue } from '../../part/edit/set-value.ts';
import type { Part } from '../../part/schema.ts';

/** One member of a family: its name, and the values that differ in it. */
export type SizeRow = NonNullable<Part['sizes']>[number];

/** The part at that size. The size's name joins its drawing number. Throws a TujiError. */
export function partAtSize(part: Part, { name, values }: SizeRow): Part {
  const sized = Object.entries(values).reduce((edited, [key, value]) => setValue(edited, key, value), part);
  const title = part.sheet?.title;
  const numbered = (number: string | undefined): string => (number ? `${number}-${name}` : name);
  const number =
    typeof title?.number === 'object'
      ? { en: numbered(title.number.en ?? title.number.zh), zh: numbered(title.number.zh ?? title.number.en) }
      : numbered(title?.number);
  return { ...sized, sheet: { ...part.sheet, title: { ...title, number } } };
}
