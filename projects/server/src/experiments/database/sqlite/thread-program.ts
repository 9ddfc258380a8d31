/**
 * What a thread runs: it opens the file, and answers each transaction in turn. It is text, and no
 * file, so that it is still there when an app bundles the server.
 */
export const THREAD_PROGRAM = `
const { parentPort, workerData: { driver, path, begin } } = require('node:worker_threads');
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

function transact(statements) {
  database ??= open();
  database.exec(begin);
  try {
    const rows = statements.map(run).at(-1);
    database.exec('COMMIT');
    return rows;
  } catch (error) {
    if (database.inTransaction) database.exec('ROLLBACK');
    throw error;
  }
}

parentPort.on('message', (statements) => {
  if (statements === 'close') {
    database?.close();
    return parentPort.close();
  }
  try {
    parentPort.postMessage({ rows: transact(statements) });
  } catch (error) {
    parentPort.postMessage({ error: error.message });
  }
});
`;
