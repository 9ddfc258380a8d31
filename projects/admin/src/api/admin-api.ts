import { inject, Injectable } from '@angular/core';
import { abridge, Results, Usage, UsageByDay } from 'ngx-flagline/internal/definitions';
import { Session } from '../session/session';
import { AuditPage, Effects, Evaluation, Listing, Stored } from './replies';
import { ApiError, request, RequestOptions } from './request';

export interface Write {
  readonly method: 'PUT' | 'PATCH' | 'DELETE';
  readonly collection?: 'flags' | 'segments' | 'experiments';
  /** The write takes effect only if its target is still like this, or still absent. */
  readonly seen: Stored;
  /** Lets it take effect whatever has happened since. */
  readonly isUnconditional?: boolean;
  readonly environment?: string;
  readonly body?: unknown;
}

@Injectable({ providedIn: 'root' })
export class AdminApi {
  private readonly session = inject(Session);

  list(environment: string | undefined): Promise<Listing> {
    return this.send('flags', { query: { environment } });
  }

  /** A flag that does not exist has no definition and no tag. */
  read(key: string, environment: string): Promise<Stored> {
    return this.send<Stored>(pathOf('flags', key), { query: { environment } }).catch(
      (error: ApiError) => {
        if (error.status === 404) return { key };
        throw error;
      },
    );
  }

  async write(write: Write, reason: string): Promise<Stored & Effects> {
    const reply = await this.sendWrite<(Stored & Effects) | undefined>(write, { reason });
    return reply ?? { key: write.seen.key, changes: [], warnings: [] };
  }

  /** What a write would do. It is refused just as the write would be. */
  preview(write: Write): Promise<Effects> {
    return this.sendWrite(write, { dryRun: 'true' });
  }

  addEnvironment(name: string): Promise<unknown> {
    return this.send(pathOf('environments', name), { method: 'PUT' });
  }

  evaluate(question: object, environment: string): Promise<{ flags: Record<string, Evaluation> }> {
    return this.send('evaluate', { method: 'POST', query: { environment }, body: question });
  }

  audit(query: { limit: number; before?: number; key?: string }): Promise<AuditPage> {
    return this.send('audit', { query });
  }

  results(key: string, environment: string, signal: AbortSignal): Promise<Results> {
    return this.send(pathOf('results', key), { query: { environment }, signal });
  }

  usage(environment: string, signal: AbortSignal): Promise<Usage> {
    return this.send('usage', { query: { environment }, signal });
  }

  usageByDay(key: string, environment: string, signal: AbortSignal): Promise<UsageByDay> {
    return this.send(pathOf('usage', key), { query: { environment }, signal });
  }

  private sendWrite<T>(write: Write, query: Record<string, string>): Promise<T> {
    const { method, collection = 'flags', seen, environment, body, isUnconditional } = write;
    const condition: Record<string, string> = seen.etag
      ? { 'If-Match': seen.etag }
      : { 'If-None-Match': '*' };
    return this.send(pathOf(collection, seen.key), {
      method,
      query: { environment, ...query },
      headers: isUnconditional ? {} : condition,
      body: method === 'PUT' ? abridge(body, seen.definition) : body,
    });
  }

  private send<T>(path: string, options: RequestOptions): Promise<T> {
    const token = this.session.token();
    return request<T>(token, path, options).catch((error: ApiError) => {
      if (error.status === 401 && token === this.session.token())
        this.session.end('The server no longer accepts your token. Sign in again.');
      throw error;
    });
  }
}

function pathOf(collection: string, name: string): string {
  return `${collection}/${encodeURIComponent(name)}`;
}
