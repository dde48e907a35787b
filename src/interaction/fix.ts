import { phrase, type Phrase } from '../message/phrase.ts';
import { setValue } from '../part/edit/set-value.ts';
import type { Model } from '../part/model.ts';
import type { Part } from '../part/schema.ts';

/** A way out of a fault, and the part that it leads to. */
export type Fix = readonly [label: Phrase, part: Part];

export function setting(model: Model, name: string, value: number): Fix {
  return [
    phrase('Set {name} to {value}', '把 {name} 设为 {value}', { name, value }),
    setValue(model.part, name, value),
  ];
}
