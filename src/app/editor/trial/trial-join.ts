import { html, nothing, type TemplateResult } from 'lit';
import { compiledIn, frameNames } from '../../../template/edit/compiled-in.ts';
import { sameValue, withValueAt } from '../../../template/edit/path.ts';
import { framesOf } from '../../../template/evaluate.ts';
import type { JoinMode } from '../../../template/fields.ts';
import { modeOf } from '../../../template/join.ts';
import { textField } from '../../ui/form.ts';
import { t } from '../../ui/language.ts';
import { titleOf } from '../../ui/template-title.ts';
import type { Editing } from '../editing.ts';
import { labelled, namesAsChoices, numberFrom, select } from '../panels/fields.ts';
import { joinModes } from '../panels/join-fields.ts';
import { templatesOf } from '../storage/choosing.ts';
import type { TrialJoin } from './trial.ts';

const RIGHT_ANGLE = 90;

/** Joins the template to a basis of another, to see how it sits. */
export function trialJoinSection(
  editing: Editing,
  trial: TrialJoin | undefined,
  choose: (trial: TrialJoin | undefined) => void,
): TemplateResult {
  const { library, construction, whole } = editing;
  const own = [...framesOf(construction.instance).keys()];
  const framesIn = (id: string): string[] => frameNames(compiledIn(library, id));
  const start = (template: string | undefined): void => {
    if (template === undefined) return choose(undefined);
    const { frame = 'left', to = 'right', ...rest } = whole.attach ?? {};
    const hosts = framesIn(template);
    const mode = modeOf(rest);
    const join = { frame: own.includes(frame) ? frame : own[0], to: hosts.includes(to) ? to : (hosts[0] ?? to), mode };
    choose({
      template,
      join: mode === 'oblique' ? { ...join, angle: construction.numberOf(whole.attach!.angle) } : join,
    });
  };
  const change = (fields: Partial<TrialJoin['join']>): void =>
    choose({
      ...trial!,
      join: Object.entries(fields).reduce((join, [key, value]) => withValueAt(join, [key], value), trial!.join),
    });
  const number = (key: 'angle' | 'dx' | 'dy', label: string): TemplateResult =>
    textField(label, String(trial!.join[key] ?? 0), (typed) => change({ [key]: numberFrom(typed) }));
  const hosts = templatesOf(library).filter(({ id }) => !compiledIn(library, id)?.isFeature);
  const heading = html`<h3>${t('Trial join', '试连接')}</h3>`;
  if (own.length === 0)
    return html`<div class="section">
      ${heading}
      <p class="hint">${t('Mark a line frame first, under Joins.', '请先在“连接”页标记一个线标架。')}</p>
    </div>`;
  return html`<div class="section">
    ${heading}
    ${labelled(t('Join it to', '连接到'), select(trial?.template, [[undefined, t('nothing', '不连接')], ...hosts.map((each) => [each.id, titleOf(each)] as const)], start, 'trial/host'))}
    ${
      trial
        ? [
            labelled(
              t('The host’s frame', '宿主的线标架'),
              select(trial.join.to, namesAsChoices(framesIn(trial.template)), (to) => change({ to }), 'trial/to'),
            ),
            labelled(
              t('By its frame', '自身的线标架'),
              select(trial.join.frame, namesAsChoices(own), (frame) => change({ frame }), 'trial/frame'),
            ),
            labelled(
              t('Mode', '方式'),
              select(
                trial.join.mode,
                joinModes(),
                (mode) => change({ mode: mode as JoinMode, angle: mode === 'oblique' ? RIGHT_ANGLE : undefined }),
                'trial/mode',
              ),
            ),
            trial.join.mode === 'oblique' ? number('angle', t('Angle', '角度')) : nothing,
            number('dx', 'dx'),
            number('dy', 'dy'),
            html`<button
              ?disabled=${sameValue(whole.attach, trial.join)}
              @click=${() => editing.edit((template) => ({ ...template, attach: trial.join as typeof whole.attach }))}
            >
              ${t('Always join it this way', '总是这样连接')}
            </button>`,
          ]
        : nothing
    }
  </div>`;
}
