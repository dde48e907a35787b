import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import { diagnosticsOf } from '../../message/diagnostic.ts';
import type { Phrase } from '../../message/phrase.ts';
import { readTemplate } from '../file.ts';
import type { Template } from '../schema.ts';
import { sameValue, valueAt, type Path } from './path.ts';
import type { TemplateProblem } from './salvage.ts';

/** A fault in a template's text. Lines count from 1. */
export interface LineFault {
  readonly line: number;
  readonly severity: TemplateProblem['severity'];
  readonly reason: Phrase;
}

/** For a text, the line of the field at a path, or of the nearest one above it that is there. */
function lineFinder(text: string): (path: Path) => number {
  const tree = parseTree(text);
  return (path) => {
    for (let depth = path.length; tree && depth > 0; depth--) {
      const node = findNodeAtLocation(tree, path.slice(0, depth));
      if (node) return text.slice(0, (node.parent?.type === 'property' ? node.parent : node).offset).split('\n').length;
    }
    return 1;
  };
}

/** `steps[2].use` as a path. */
const pathFrom = (subject: string): Path =>
  Array.from(subject.matchAll(/\[(\d+)\]|[^.[]+/g), ([key, index]) => (index === undefined ? key : Number(index)));

function lineNamedIn({ values = {} }: Phrase): number | undefined {
  return typeof values.line === 'number' ? values.line : undefined;
}

/** The template in a text, or why there is none. Its names are not checked. */
export function readText(text: string): Template | LineFault[] {
  try {
    return readTemplate(text);
  } catch (caught) {
    const diagnostics = diagnosticsOf(caught);
    // A text that nests too deeply is not walked again.
    const lineOf = diagnostics[0]?.code === 'limit' ? () => 1 : lineFinder(text);
    return diagnostics.map(({ reason, subjects: [subject = 'format'] }) => ({
      line: lineNamedIn(reason) ?? lineOf(pathFrom(subject)),
      severity: 'unusable',
      reason,
    }));
  }
}

/** A path in the whole as one in a derived template's own file. What it inherits is at `extends`. */
function ownPath(path: Path, whole: Template, own: Template): Path {
  const [field, entry, ...rest] = path;
  if (own.extends === undefined || field === undefined) return path;
  if (typeof entry !== 'number') return valueAt(own, path.slice(0, 2)) === undefined ? ['extends'] : path;
  const entries = (valueAt(own, [field]) ?? []) as unknown[];
  const at = entries.findIndex((each) => sameValue(each, valueAt(whole, [field, entry])));
  return at < 0 ? ['extends'] : [field, at, ...rest];
}

/** The problems of a construction at their lines in `text`, which holds `own`. */
export function faultsByLine(
  text: string,
  own: Template,
  whole: Template,
  problems: readonly TemplateProblem[],
): LineFault[] {
  const lineOf = lineFinder(text);
  return problems.map(({ path, severity, reason }) => ({ line: lineOf(ownPath(path, whole, own)), severity, reason }));
}
