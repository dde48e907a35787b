import { html, type TemplateResult } from 'lit';
import type { AssemblyModel } from '../../assembly/assemble.ts';
import { fitSizes, fitVerdict, type Fit } from '../../assembly/fits.ts';
import { say, t } from '../ui/language.ts';
import type { Workbench } from './workbench.ts';

const MOST_LISTED = 50;

function fitEntry(fit: Fit, heading: unknown): TemplateResult {
  return html`<div class="fit" data-fit=${fit.mate}>
    <div class="row">${heading}<b>${say(fitSizes(fit))}</b></div>
    <span class=${fit.clearance ? '' : 'hint'}>${say(fitVerdict(fit))}</span>
  </div>`;
}

export function fitsAt({ fits }: AssemblyModel, mate: string): TemplateResult[] {
  return fits
    .filter((fit) => fit.mate === mate)
    .map((fit) => fitEntry(fit, html`<span>${t('Fit', '孔轴配合')}</span>`));
}

export function fitList(workbench: Workbench): TemplateResult | undefined {
  const { fits } = workbench.model;
  if (fits.length === 0) return undefined;
  const link = (id: string): TemplateResult =>
    html`<button class="link" @click=${() => workbench.select('mate', id)}>${id}</button>`;
  return html`<section class="section">
    <h2>${t('Fits', '孔轴配合')}</h2>
    ${fits.slice(0, MOST_LISTED).map((fit) => fitEntry(fit, link(fit.mate)))}
  </section>`;
}
