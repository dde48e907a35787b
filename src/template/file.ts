import { checkDocument } from '../file/document.ts';
import { parseJson } from '../file/json.ts';
import { within } from '../message/fault.ts';
import { TEMPLATE_FORMAT, templateSchema, type Template } from './schema.ts';

/** Checks the fields. Names are checked when it is compiled, since it may use other templates. */
export function templateFrom(document: unknown, label = ''): Template {
  within(label, () => checkDocument(document, TEMPLATE_FORMAT, templateSchema));
  return document as Template;
}

export function readTemplate(text: string, label = ''): Template {
  return templateFrom(
    within(label, () => parseJson(text)),
    label,
  );
}
