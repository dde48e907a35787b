import { property } from 'lit/decorators.js';
import { Component } from '../../ui/component.ts';
import type { Signal } from '../../ui/signal.ts';
import type { Designer } from '../designer.ts';

/** A part of the designer's page. */
export class Panel extends Component {
  @property({ attribute: false }) designer!: Designer;

  protected override signals(): Signal[] {
    return [this.designer];
  }
}

/** One that need not follow every step of a drag. */
export class QuietPanel extends Panel {
  protected override shouldUpdate(): boolean {
    return !this.hasUpdated || !this.designer.history.inGesture;
  }
}
