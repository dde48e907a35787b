import { textIn } from '../message/phrase.ts';
import type { Param } from './schema.ts';

/** Which of a parameter's `words` a text is: by its name, or by its label in either language. */
export function wordMeant({ words = {} }: Param, text: string): string | undefined {
  const typed = text.trim().toLowerCase();
  return Object.entries(words).find(([name, { label = name }]) =>
    [name, textIn(label, 'en'), textIn(label, 'zh')].some((each) => each.toLowerCase() === typed),
  )?.[0];
}
