import { IssueReader } from './issue-reader';

/** Keeps GitHub's latest answer, so that how often it is wanted has no effect on how often it is fetched. */
export class IssuePoller {
  private readonly listeners: (() => void)[] = [];
  private answer?: Promise<string>;
  private state: 'idle' | 'asking' | 'askingAgain' | 'paused' | 'closed' = 'idle';
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly reader: IssueReader,
    private readonly interval: number,
  ) {}

  /** The issue's text, or the failure, as last seen. The first call starts the polling. */
  latest(): Promise<string> {
    this.answer ??= this.ask();
    return this.answer;
  }

  onAnswer(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Asks as soon as GitHub allows. Calls during a request share one more. */
  refresh(): void {
    if (this.state === 'asking') this.state = 'askingAgain';
    if (this.state !== 'idle') return;
    const answer = this.ask();
    this.answer ??= answer;
  }

  close(): void {
    this.state = 'closed';
    clearTimeout(this.timer);
    this.reader.abort();
  }

  private ask(): Promise<string> {
    if (this.state === 'closed') return Promise.reject(new Error('the store is closed.'));
    clearTimeout(this.timer);
    this.state = 'asking';
    const answer = this.reader.read();
    const settle = (): void => this.settle(answer);
    answer.then(settle, settle);
    return answer;
  }

  private settle(answer: Promise<string>): void {
    if (this.state === 'closed') return;
    const { pause } = this.reader.rateLimit;
    const delay = pause || (this.state === 'askingAgain' ? 0 : this.interval);
    this.answer = answer;
    this.state = pause ? 'paused' : 'idle';
    this.timer = setTimeout(() => this.ask(), delay).unref();
    this.listeners.forEach((listener) => listener());
  }
}
