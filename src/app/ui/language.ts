import { phrase, textIn, word, type Language, type Phrase, type Text } from '../../message/phrase.ts';
import { Setting } from './setting.ts';

export const language = new Setting<Language>('language', ['en', 'zh'], /^zh/i.test(navigator.language) ? 'zh' : 'en');

/** Words in the user's language. Call it while rendering: every Component renders again when the language changes. */
export function t(en: string, zh: string, values?: Phrase['values']): string {
  return word(phrase(en, zh, values), language.value);
}

/** A diagnostic's reason, or a name or label from a template. */
export function say(words: Phrase | Text): string {
  return typeof words === 'object' && 'text' in words ? word(words, language.value) : textIn(words, language.value);
}
