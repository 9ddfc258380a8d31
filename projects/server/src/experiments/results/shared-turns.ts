interface Line<T> {
  /** Settles when the last call in the line has ended. It never rejects. */
  end: Promise<void>;
  /** The call that has yet to begin, if there is one. */
  waiting?: Promise<T>;
}

/**
 * Runs one call at a time for each name. Those who ask while one runs share the next, so each gets
 * an answer that was begun after they asked.
 */
export class SharedTurns<T> {
  private readonly lines = new Map<string, Line<T>>();

  take(name: string, call: () => Promise<T>): Promise<T> {
    const line = this.lines.get(name) ?? { end: Promise.resolve() };
    if (line.waiting) return line.waiting;
    this.lines.set(name, line);
    const turn = line.end.then(() => {
      line.waiting = undefined;
      return call();
    });
    const leave = (): void => {
      if (!line.waiting) this.lines.delete(name);
    };
    line.waiting = turn;
    line.end = turn.then(leave, leave);
    return turn;
  }
}
