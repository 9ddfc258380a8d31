import { quote } from 'ngx-flagline/internal/core';
import { Change, Warning } from 'ngx-flagline/internal/flag-file';
import { isDeepStrictEqual } from 'node:util';
import { AdminClient } from './admin-client';
import { checkKey, EditOptions, Outcome, Request } from './request';
import { standingNote, unreachedNotes } from './switch-notes';

interface Listing {
  readonly flags: readonly { key: string; definition?: unknown; summary: string }[];
  readonly environment: string;
  readonly served?: readonly string[];
}

interface WriteReply {
  /** Absent in a dry run. */
  readonly definition?: unknown;
  readonly changes: readonly Change[];
  readonly moreChanges?: number;
  readonly warnings: readonly Warning[];
}

/** Has a server make the edit, so that its roles, history and notices apply. */
export async function editOnServer(
  url: string,
  request: Request,
  { env, reason, dryRun }: EditOptions,
): Promise<Outcome> {
  const { key } = request;
  if (/^\.\.?$/.test(key)) throw new Error(`${quote(key)} cannot be put in a URL. Use --flags.`);
  const client = new AdminClient(url);
  const { flags, environment, served } = await list(client, env);
  // Release 0.1.0 would ignore a dry run, and switch more environments than the one named.
  if (!served)
    throw new Error(
      `${client.address} is no flag server, or one too old for this command. Update it.`,
    );
  checkKey(
    request,
    flags.map((flag) => flag.key),
    client.address,
  );

  const query = { environment: env, reason, dryRun: dryRun ? 'true' : undefined };
  const path = `flags/${encodeURIComponent(key)}`;
  const written: unknown = await (request.action === 'add'
    ? client.call('PUT', path, {
        query,
        body: request.definition,
        headers: { 'If-None-Match': '*' },
      })
    : client.call('PATCH', path, { query, body: { enabled: request.enabled } }));
  const { definition, changes, moreChanges, warnings } = written as WriteReply;
  if (request.action === 'add')
    return { isEdited: true, changes, moreChanges, warnings, notes: [] };

  const before = flags.find((flag) => flag.key === key)!;
  const isEdited =
    changes.length > 0 || (!dryRun && !isDeepStrictEqual(definition, before.definition));
  const notes = [
    ...(changes.length ? [] : [standingNote(key, environment, before.summary)]),
    ...(env === undefined ? unreachedNotes(key, definition, request.enabled) : []),
  ];
  return { isEdited, changes, moreChanges, warnings, notes };
}

async function list(client: AdminClient, environment: string | undefined): Promise<Listing> {
  const listing: unknown = await client.call('GET', 'flags', { query: { environment } });
  return listing as Listing;
}
