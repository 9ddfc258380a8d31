import { findPostgres, PostgresServer, startPostgres } from '../../../scripts/process/postgres';

const isSkipped = !findPostgres() && !process.env['REQUIRE_POSTGRES'];

/**
 * Like `describe`, with a PostgreSQL of its own on loopback, which runs once the tests do. Where none is
 * installed they are skipped, unless `REQUIRE_POSTGRES` is set.
 */
export function describeWithPostgres(name: string, define: (server: PostgresServer) => void) {
  const title = isSkipped ? `${name} (skipped: PostgreSQL is not installed)` : name;
  if (isSkipped) process.stderr.write(`${title}\n`);
  (isSkipped ? describe.skip : describe)(title, () => {
    let server: PostgresServer | undefined;
    beforeAll(async () => {
      server = await startPostgres();
    }, 120_000);
    afterAll(() => server?.remove());
    define({
      createDatabase: () => server!.createDatabase(),
      crash: () => server!.crash(),
      restart: () => server!.restart(),
      remove: () => server!.remove(),
    });
  });
}
