import { within } from '../message/fault.ts';
import { textIn } from '../message/phrase.ts';
import { libraryOf } from '../template/library.ts';
import { CLASSES } from '../template/schema.ts';
import { mayBeFrame } from '../template/vocabulary.ts';
import { templatesIn } from './load.ts';
import type { Invocation } from './options.ts';
import { printJson, printLine } from './print.ts';

export function runTemplates(invocation: Invocation): number {
  const { flags, language } = invocation;
  const library = libraryOf(templatesIn(flags));
  const entries = library.ids().map((id) => {
    const template = within(id, () => library.get(id));
    const { name = id, description, class: group = 'simple', params = {} } = template.source;
    return {
      id,
      class: group,
      name,
      description,
      params,
      frames: [...template.slots.keys()].filter(
        (step) => mayBeFrame(template, step) && template.stepOf(step)?.node?.kind === 'call',
      ),
    };
  });
  entries.sort((a, b) => CLASSES.indexOf(a.class) - CLASSES.indexOf(b.class) || (a.id < b.id ? -1 : 1));
  if (flags.json) printJson(entries);
  else {
    const width = Math.max(...entries.map(({ id }) => id.length));
    for (const { id, name, params } of entries)
      printLine(`${id.padEnd(width)}  ${textIn(name, language)} (${Object.keys(params).join(', ')})`, invocation);
  }
  return 0;
}
