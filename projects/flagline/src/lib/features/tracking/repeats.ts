/** Tells conversions of one name and millisecond apart, which a server would take for one sent twice. */
export class Repeats {
  private readonly counts = new Map<string, number>();
  private time?: number;

  /** Nothing for the first, and then 1, 2, … */
  next(name: string, time: number): number | undefined {
    if (time !== this.time) this.counts.clear();
    this.time = time;
    const earlier = this.counts.get(name);
    this.counts.set(name, (earlier ?? 0) + 1);
    return earlier;
  }
}
