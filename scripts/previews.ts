import { resolve } from 'node:path';
import { normalizePath, runnerImport, type Plugin } from 'vite';

const ID = 'virtual:previews';
const SOURCE = normalizePath(resolve(import.meta.dirname, '../src/app/library/draw-previews.ts'));

/** `virtual:previews`: the palette's icons and the gallery's pictures, drawn from the templates and the parts. */
export function previews(): Plugin {
  return {
    name: 'tuji:previews',
    resolveId: (asked) => (asked === ID ? `\0${ID}` : null),
    async load(asked) {
      if (asked !== `\0${ID}`) return null;
      const { module } = await runnerImport<{ previews(): object }>(SOURCE);
      return Object.entries(module.previews())
        .map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`)
        .join('\n');
    },
  };
}
