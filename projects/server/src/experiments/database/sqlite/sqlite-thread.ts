import { Worker } from 'node:worker_threads';
import { locateDriver } from '../drivers';
import { Row } from '../engine';
import { Sql, textOf } from '../sql';
import { THREAD_PROGRAM } from './thread-program';

/** Bounds the memory that batches take while the disk cannot keep up. */
const MOST_WAITING = 2000;

type Answer = { readonly rows: Row[] } | { readonly error: string };

/** A connection in a thread of its own, since libsql blocks the thread that calls it. */
export class SqliteThread {
  private worker?: Worker;
  /** The thread answers in the order in which it was asked. */
  private readonly waiting: ((answer: Answer) => void)[] = [];
  private isClosing = false;

  constructor(
    private readonly path: string,
    private readonly role: 'reader' | 'writer',
  ) {}

  async transact(statements: readonly Sql[]): Promise<Row[]> {
    if (this.isClosing) throw new Error('it is closed');
    if (this.waiting.length >= MOST_WAITING) throw new Error('too many calls are waiting for it');
    const worker = (this.worker ??= this.start());
    worker.ref();
    worker.postMessage(statements.map((one) => ({ text: textOf(one, '?'), values: one.values })));
    const answer = await new Promise<Answer>((resolve) => this.waiting.push(resolve));
    if ('error' in answer) throw new Error(answer.error);
    return answer.rows;
  }

  /** Lets the thread finish what it was asked. */
  async close(): Promise<void> {
    this.isClosing = true;
    const { worker } = this;
    if (!worker) return;
    worker.ref();
    worker.postMessage('close');
    await new Promise((resolve) => worker.once('exit', resolve));
  }

  private start(): Worker {
    const workerData = {
      driver: locateDriver('libsql'),
      path: this.path,
      isWriter: this.role === 'writer',
    };
    const worker = new Worker(THREAD_PROGRAM, { eval: true, execArgv: [], workerData });
    let error = 'its thread has stopped';
    worker.on('message', (answer: Answer) => {
      this.waiting.shift()?.(answer);
      if (!this.waiting.length && !this.isClosing) worker.unref();
    });
    worker.on('error', ({ message }) => (error = message));
    worker.on('exit', () => {
      this.worker = undefined;
      for (const answer of this.waiting.splice(0)) answer({ error });
    });
    return worker;
  }
}
