import { html } from 'lit';
import { t } from '../ui/language.ts';

/** A field with more characters than this gets a line of its own. */
export const SHORT_TEXT = 14;

export const capitalised = (words: string): string => words.charAt(0).toUpperCase() + words.slice(1);

export const typedIn = (event: Event): string => (event.target as HTMLInputElement).value;

/** Descriptions mark code with backticks. */
export const withCode = (words: string): unknown[] =>
  words.split('`').map((piece, at) => (at % 2 === 1 ? html`<code>${piece}</code>` : piece));

/** What a top-level field of a template is called in a message. */
export function fieldWords(field: string | number | undefined): string {
  const words = new Map([
    ['steps', t('constraint', '约束')],
    ['params', t('parameter', '参数')],
    ['material', t('material', '材料')],
    ['require', t('requirement', '要求')],
    ['warn', t('warning', '警告')],
    ['dimensions', t('dimension', '尺寸')],
    ['draw', t('line role', '线型')],
    ['views', t('line role', '线型')],
    ['attach', t('default join', '默认连接')],
    ['publish', t('published value', '发布的值')],
    ['feature', t('feature rule', '特征规则')],
  ]);
  return words.get(String(field)) ?? String(field);
}
