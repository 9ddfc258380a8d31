import { quote } from 'ngx-flagline/internal/core';
import { Credentials, Gatekeeper } from '../access/gatekeeper';
import { Caller } from '../access/roles';
import { Refusal } from '../editing/refusal';
import { Tally } from '../reporting/tally';
import { Log } from '../serving/live-flags';
import { RequestContext } from './scope';

/** Says who sent a request, and keeps the record of those that were turned away. */
export class Door {
  constructor(
    private readonly gatekeeper: Gatekeeper,
    private readonly trustProxy: boolean,
    private readonly log: Log,
    private readonly refusals: Tally,
  ) {}

  async identify(c: RequestContext): Promise<Caller> {
    const caller = await this.gatekeeper.identify(this.credentialsOf(c));
    c.set('caller', caller.name);
    return caller;
  }

  /** Undefined at once for a request with no token, which is most of them. */
  identifyIfAny(c: RequestContext): Promise<Caller | undefined> | undefined {
    const isNamed = (c.req.header('Authorization') ?? c.req.header('X-API-Key')) !== undefined;
    return isNamed && this.gatekeeper.callers.length
      ? this.gatekeeper.identifyIfAny(this.credentialsOf(c))
      : undefined;
  }

  /** Logs a failed sign-in or a refused write. Other refusals may quote a user's context. */
  noteRefusal(c: RequestContext, { status, message }: Refusal): void {
    const { method, path } = c.req;
    const caller = c.get('caller');
    const isSignIn = status === 401 || status === 429;
    const isWrite = caller && /^(PUT|PATCH|DELETE)$/.test(method) && !c.req.query('dryRun');
    if (!isSignIn && !isWrite) return;
    this.refusals.add(`${status}`);
    const sender = caller ?? quote(this.addressOf(c));
    const what = isSignIn ? 'Failed sign-in at' : 'Refused';
    this.log(`${what} ${method} ${path.slice(0, 200)} from ${sender} (${status}): ${message}`);
  }

  addressOf({ req, env }: RequestContext): string {
    // The last entry is the one that our own proxy added. The client wrote any before it.
    const forwarded = this.trustProxy
      ? req.header('X-Forwarded-For')?.split(',').at(-1)?.trim()
      : undefined;
    return forwarded ?? env?.incoming?.socket.remoteAddress ?? '';
  }

  private credentialsOf(c: RequestContext): Credentials {
    return {
      authorization: c.req.header('Authorization'),
      apiKey: c.req.header('X-API-Key'),
      address: this.addressOf(c),
    };
  }
}
