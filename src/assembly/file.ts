import { checkDocument } from '../file/document.ts';
import { within } from '../message/fault.ts';
import { checkLimit } from '../message/limits.ts';
import type { Part } from '../part/schema.ts';
import { ASSEMBLY_FORMAT, assemblySchema, type Assembly } from './schema.ts';

/** Checks the fields of a parsed assembly, but not the names that it uses. */
export function assemblyFrom(document: unknown, label = ''): Assembly {
  return within(label, () => {
    checkDocument(document, ASSEMBLY_FORMAT, assemblySchema);
    const assembly = document as Assembly;
    checkLimit('bodies', assembly.bodies.length);
    checkLimit('mates', assembly.mates?.length ?? 0);
    return assembly;
  });
}

/** The file's name in a path, without `.json`. */
export const fileStem = (path: string): string => path.replace(/^.*[\\/]|\.json$/gis, '');

/**
 * The assembly with each part that it names by a path put in its place; `read` is asked once for each, and may leave
 * it. A part with no name takes that of its file.
 */
export function withParts(assembly: Assembly, read: (path: string) => Part | undefined): Assembly {
  const parts = new Map<string, Part | undefined>();
  const bodies = assembly.bodies.map((body) => {
    const path = body.part;
    if (typeof path !== 'string') return body;
    if (!parts.has(path)) {
      const part = read(path);
      parts.set(path, part && { ...part, name: part.name ?? fileStem(path) });
    }
    return { ...body, part: parts.get(path) ?? path };
  });
  return { ...assembly, bodies };
}
