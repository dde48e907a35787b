import { LitElement, type PropertyValues } from 'lit';
import { language } from './language.ts';
import type { Signal } from './signal.ts';

/** An element in the light DOM, so that one style sheet and plain selectors reach it. It follows the language. */
export class Component extends LitElement {
  private readonly followed = new Map<Signal, () => void>();

  /** What else it renders from. Asked before each render. */
  protected signals(): readonly Signal[] {
    return [];
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.follow([]);
  }

  protected override update(changed: PropertyValues): void {
    if (this.isConnected) this.follow([language, ...this.signals()]);
    super.update(changed);
  }

  private follow(signals: readonly Signal[]): void {
    for (const [signal, stop] of this.followed) {
      if (signals.includes(signal)) continue;
      stop();
      this.followed.delete(signal);
    }
    const rerender = (): void => this.requestUpdate();
    for (const signal of signals) if (!this.followed.has(signal)) this.followed.set(signal, signal.subscribe(rerender));
  }
}
