import type { FlagView } from 'ngx-flagline/internal/angular';
import type { FlagStatus } from 'ngx-flagline';
import { element, setText } from './element';
import { jsonText } from './json-text';

const STATUS_TEXT: Readonly<Record<FlagStatus, string>> = {
  loading: 'loading',
  ready: 'ready',
  stale: 'stale: last good answer',
  fallback: 'fallback: defaults only',
};

/** What holds for every flag: the status, the last error and who is asking. */
export class Overview {
  private readonly error = element('p', { class: 'error', role: 'alert' });
  private readonly who = element('span', { class: 'who' });
  private readonly context = element('pre');

  readonly status: HTMLElement = element('span', { class: 'status', role: 'status' });
  readonly details: HTMLElement = element(
    'div',
    {},
    this.error,
    element('details', {}, element('summary', {}, 'Context ', this.who), this.context),
  );

  update({ status, error, asker: { context } }: FlagView): void {
    const id = context.user?.id;
    this.status.dataset['status'] = status;
    setText(this.status, STATUS_TEXT[status]);
    setText(this.error, error?.message ?? '');
    setText(this.who, id == null ? 'no user' : `user ${id}`);
    setText(this.context, jsonText(context, 2));
  }
}
