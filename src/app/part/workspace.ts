import { html } from 'lit';
import { partFrom } from '../../part/file.ts';
import { rememberPlan } from '../../part/plan.ts';
import { PART_FORMAT, type Part } from '../../part/schema.ts';
import type { Workspace } from '../workspace.ts';
import { designerOf } from './designer.ts';
import { PART_FORMATS } from './formats.ts';
import './page.ts';

export const partWorkspace: Workspace<Part> = {
  blank: () => ({ format: PART_FORMAT, bases: [] }),
  read(parsed) {
    const part = partFrom(parsed);
    rememberPlan(part);
    return part;
  },
  render: (history) => html`<tuji-designer class="workspace" .designer=${designerOf(history)}></tuji-designer>`,
  exports: PART_FORMATS,
};
