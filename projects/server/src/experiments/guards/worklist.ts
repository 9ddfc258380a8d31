import { ExperimentId } from '../database/event-database';
import { nameOf } from '../results/trial';

/** The pause before new work that can wait, and before work that failed is tried again. */
const PAUSE = 1000;

/** Works through experiments one at a time. One that is added often is worked on once a pause. */
export class Worklist {
  private due = new Map<string, ExperimentId>();
  /** The last error of each that is failing, so that it is told once. */
  private readonly errors = new Map<string, string>();
  private timer?: NodeJS.Timeout;
  private round?: Promise<void>;
  private isClosed = false;

  constructor(
    private readonly work: (id: ExperimentId) => Promise<unknown>,
    private readonly onError: (id: ExperimentId, message: string) => void,
  ) {}

  addSoon(ids: readonly ExperimentId[]): void {
    for (const id of ids) this.due.set(nameOf(id), id);
    if (this.due.size && !this.round && !this.isClosed)
      this.timer ??= setTimeout(() => this.start(), PAUSE).unref();
  }

  addNow(ids: readonly ExperimentId[]): void {
    this.addSoon(ids);
    if (ids.length && this.timer) this.start();
  }

  /** Resolves once the work under way has ended. The rest is dropped. */
  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.timer);
    this.timer = undefined;
    await this.round;
  }

  private start(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const taken = this.due;
    this.due = new Map();
    this.round = this.workThrough(taken).then(() => {
      this.round = undefined;
      this.addSoon([]);
    });
  }

  private async workThrough(taken: ReadonlyMap<string, ExperimentId>): Promise<void> {
    for (const [name, id] of taken) {
      if (this.isClosed) return;
      try {
        await this.work(id);
        this.errors.delete(name);
      } catch (error) {
        const { message } = error as Error;
        if (this.errors.get(name) !== message) this.onError(id, message);
        this.errors.set(name, message);
        this.due.set(name, id);
      }
    }
  }
}
