/**
 * What a thread runs: it opens the file, and answers each transaction in turn. It is text, and no
 * file, so that it is still there when an app bundles the server.
 */
export const THREAD_PROGRAM = `
const { parentPort, receiveMessageOnPort, workerData } = require('node:worker_threads');
const { driver, path, isWriter } = workerData;
const Database = require(driver);
let database;

function open() {
  const opened = new Database(path);
  try {
    opened.exec('PRAGMA busy_timeout = 5000');
    useWal(opened);
    opened.exec('PRAGMA synchronous = FULL');
    opened.exec('PRAGMA cache_size = -65536');
    opened.exec('PRAGMA journal_size_limit = 67108864');
    return opened;
  } catch (error) {
    opened.close();
    throw error;
  }
}

// When two processes make a file at once, SQLite refuses one of them without waiting.
function useWal(opened) {
  for (let tries = 50; ; tries--) {
    const began = Date.now();
    try {
      return opened.exec('PRAGMA journal_mode = WAL');
    } catch (error) {
      if (error.code !== 'SQLITE_BUSY' || !tries || Date.now() - began > 1000) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    }
  }
}

function run({ text, values }) {
  const statement = database.prepare(text);
  if (statement.columns().length) return statement.raw().all(values);
  statement.run(values);
  return [];
}

function commit(transactions) {
  database ??= open();
  database.exec(isWriter ? 'BEGIN IMMEDIATE' : 'BEGIN');
  try {
    const answers = transactions.map((statements) => ({ rows: statements.map(run).at(-1) }));
    database.exec('COMMIT');
    return answers;
  } catch (error) {
    if (database.inTransaction) database.exec('ROLLBACK');
    throw error;
  }
}

function answersTo(transactions) {
  try {
    return commit(transactions);
  } catch (error) {
    // One must not fail the others, but each would wait for the same lock again.
    if (transactions.length > 1 && error.code !== 'SQLITE_BUSY')
      return transactions.flatMap((one) => answersTo([one]));
    return transactions.map(() => ({ error: error.message }));
  }
}

parentPort.on('message', (first) => {
  // Writes that have waited share one commit, and so one sync of the disk.
  const messages = [first];
  while (isWriter && messages.length < 64) {
    const next = receiveMessageOnPort(parentPort);
    if (!next) break;
    messages.push(next.message);
  }
  const transactions = messages.filter((message) => message !== 'close');
  if (transactions.length)
    for (const answer of answersTo(transactions)) parentPort.postMessage(answer);
  if (!messages.includes('close')) return;
  database?.close();
  parentPort.close();
});
`;
