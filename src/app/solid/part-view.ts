import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { AT_ORIGIN } from '../../body/space.ts';
import type { Model } from '../../part/model.ts';
import { Component } from '../ui/component.ts';
import './scene-view.ts';

/** One part in 3D. */
@customElement('tuji-solid-view')
export class SolidView extends Component {
  @property({ attribute: false }) model: Model | undefined;

  protected override render(): TemplateResult {
    const { model } = this;
    return html`<tuji-scene
      .solids=${guard([model], () => [{ id: '', model, pose: AT_ORIGIN, colour: 0 }])}
    ></tuji-scene>`;
  }
}
