import { isError, type Diagnostic } from '../message/diagnostic.ts';
import { unlessRefused } from '../message/fault.ts';
import type { Model } from '../part/model.ts';
import type { Part } from '../part/schema.ts';
import type { Invocation } from './options.ts';

/** It has a symbol, which names what it stands on, or a text that the fonts may lack. */
const namesAnything = ({ finishes, datums, geometricTolerances, name, material, sheet }: Part): boolean =>
  Boolean(finishes ?? datums ?? geometricTolerances) || /[^ -~]/.test(JSON.stringify([name, material, sheet]));

/** What `build` would say of the names on a part's sheet. Drawing it takes time, so that is done only if it has any. */
export async function sheetWarningsOf(model: Model, { flags, language }: Invocation): Promise<Diagnostic[]> {
  if (!model.ok || !namesAnything(model.part)) return [];
  const [{ drawSheet }, { typeset }] = await Promise.all([
    import('../drawing/sheet.ts'),
    import('../export/lettering/fonts.ts'),
  ]);
  const drawing = unlessRefused(() => drawSheet(model, { language: flags.lang === undefined ? undefined : language }));
  return drawing ? [...drawing.warnings, ...(await typeset(drawing)).warnings].filter((each) => !isError(each)) : [];
}
