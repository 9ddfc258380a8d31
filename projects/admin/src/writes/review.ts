import { Injectable, signal } from '@angular/core';
import { Effects } from '../api/replies';

export interface Prompt {
  readonly title: string;
  /** The label of the button that goes ahead. */
  readonly action: string;
  readonly note?: string;
  readonly isDestructive?: boolean;
}

export interface Question extends Prompt, Effects {
  /** What the reason box starts with. */
  readonly reason: string;
  /** Takes the person's reason, which may be empty, or undefined if they back out. */
  answer(reason: string | undefined): void;
}

/** Asks a person to look at what a write will do. */
@Injectable()
export class Review {
  /** At most one. As a list, it gives each question a dialog of its own. */
  readonly open = signal<readonly Question[]>([]);
  private last: Promise<unknown> = Promise.resolve();

  /** Questions take turns, so that none changes while it is being read. */
  ask(question: Omit<Question, 'answer'>): Promise<string | undefined> {
    const answered = this.last
      .then(
        () => new Promise<string | undefined>((answer) => this.open.set([{ ...question, answer }])),
      )
      .finally(() => this.open.set([]));
    this.last = answered;
    return answered;
  }
}
