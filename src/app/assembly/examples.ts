import { assemblyFrom, fileStem, withParts } from '../../assembly/file.ts';
import type { Assembly } from '../../assembly/schema.ts';
import type { Part } from '../../part/schema.ts';
import { LIBRARY_PARTS } from '../gallery.ts';
import { say } from '../ui/language.ts';

const assemblies = import.meta.glob('../../../library/assemblies/*.json', { eager: true, import: 'default' });

/** The library's part, if a path is one by which a library assembly would name it. */
export function libraryPartAt(path: string): Part | undefined {
  return /(^|\/)parts\/[^/]+$/.test(path) ? LIBRARY_PARTS.get(fileStem(path)) : undefined;
}

/** A file's name is one text, so the library's hold both languages: "Gear shaft 齿轮轴系". */
function inLanguage(name = ''): string {
  const [, en = name, zh = name] = /^(.*?) (\p{Script=Han}.*)$/u.exec(name) ?? [];
  return say({ en, zh });
}

export function libraryAssemblies(): Assembly[] {
  return Object.values(assemblies).map((each) => {
    const assembly = withParts(assemblyFrom(each), libraryPartAt);
    return { ...assembly, name: inLanguage(assembly.name) };
  });
}
