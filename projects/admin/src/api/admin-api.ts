import { inject, Injectable } from '@angular/core';
import { Session } from '../session/session';
import { AuditPage, Evaluation, Listing, StoredFlag } from './replies';
import { ApiError, request, RequestOptions } from './request';

@Injectable({ providedIn: 'root' })
export class AdminApi {
  private readonly session = inject(Session);

  list(environment: string | undefined): Promise<Listing> {
    return this.send('flags', { query: { environment } });
  }

  /** A flag that does not exist has no definition and no tag. */
  read(key: string, environment: string): Promise<StoredFlag> {
    return this.send<StoredFlag>(flagPath(key), { query: { environment } }).catch(
      (error: ApiError) => {
        if (error.status === 404) return { key };
        throw error;
      },
    );
  }

  /** Takes effect only if the flag is still as it was `seen`, or still absent. */
  write(
    method: 'PUT' | 'PATCH' | 'DELETE',
    seen: StoredFlag,
    environment: string,
    body?: unknown,
  ): Promise<StoredFlag | undefined> {
    const headers: Record<string, string> = seen.etag
      ? { 'If-Match': seen.etag }
      : { 'If-None-Match': '*' };
    return this.send(flagPath(seen.key), { method, query: { environment }, headers, body });
  }

  evaluate(question: object, environment: string): Promise<{ flags: Record<string, Evaluation> }> {
    return this.send('evaluate', { method: 'POST', query: { environment }, body: question });
  }

  audit(query: { limit: number; before?: number; key?: string }): Promise<AuditPage> {
    return this.send('audit', { query });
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

function flagPath(key: string): string {
  return `flags/${encodeURIComponent(key)}`;
}
