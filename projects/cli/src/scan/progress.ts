/** Fewer files than this are scanned before a person could read the line. */
const LONG_SCAN = 200;
const STEPS = 50;

/** One line on standard error, rewritten in place. Silent unless that is a terminal. */
export class Progress {
  private readonly isShown: boolean;

  constructor(files: number) {
    this.isShown = files >= LONG_SCAN && !!process.stderr.isTTY && process.env['TERM'] !== 'dumb';
  }

  show(activity: string, done: number, total: number): void {
    if (done <= total && done % Math.ceil(total / STEPS) === 0)
      this.write(`${activity} ${done}/${total}`);
  }

  say(line: string): void {
    this.write(line);
  }

  clear(): void {
    this.write('');
  }

  private write(line: string): void {
    if (this.isShown) process.stderr.write(`\r\x1b[K${line}`);
  }
}
