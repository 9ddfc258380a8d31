import { Refusal } from '../../editing/refusal';
import { Log } from '../../serving/live-flags';

/** Tells the log once when the database goes away, and once when it is back. */
export class Availability {
  /** A full disk fails writes alone, so a read that works does not end what a write began. */
  private failed?: 'read' | 'write';

  constructor(
    private readonly name: string,
    private readonly log: Log,
  ) {}

  /** Gives what the call gives, or rejects with 503. */
  async of<T>(kind: 'read' | 'write', call: Promise<T>): Promise<T> {
    try {
      const result = await call;
      if (this.failed && (kind === 'write' || this.failed === 'read')) {
        this.failed = undefined;
        this.log(`${this.name}: events are kept again.`);
      }
      return result;
    } catch (error) {
      if (!this.failed)
        this.log(`Events cannot be kept, but flags are served. ${(error as Error).message}`);
      if (this.failed !== 'write') this.failed = kind;
      throw new Refusal(503, "The events' database is away. Try again. The server's log says why.");
    }
  }
}
