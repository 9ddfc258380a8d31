import { hash, timingSafeEqual } from 'node:crypto';
import { Refusal } from '../editing/refusal';
import { Caller, readCallers } from './roles';
import { WrongTokens } from './wrong-tokens';

/** From this length a token is past guessing, so nobody's wrong tries need hold it up. */
const STRONG_LENGTH = 16;

/** What a request says of its sender. */
export interface Credentials {
  readonly authorization: string | undefined;
  readonly apiKey: string | undefined;
  readonly address: string;
}

/** Names the holder of a token. */
export class Gatekeeper {
  readonly callers: readonly Caller[];
  private readonly digests: readonly Buffer[];
  private readonly wrongTokens = new WrongTokens();

  constructor(tokens: Readonly<Record<string, string>>, roles: Readonly<Record<string, string>>) {
    this.digests = Object.entries(tokens).map(([name, token]) => {
      if (!/^[\x21-\x7e]+$/.test(token ?? ''))
        throw new Error(
          `The token named "${name}" is empty, or has spaces or letters outside ASCII. Give it another.`,
        );
      return Buffer.from(digestOf(token));
    });
    this.callers = readCallers(Object.keys(tokens), roles);
  }

  /** Rejects with 401 or 429. */
  async identify({ authorization, apiKey, address }: Credentials): Promise<Caller> {
    const token =
      authorization === undefined ? apiKey : /^Bearer +(\S+)$/i.exec(authorization)?.[1];
    if (!token) throw new Refusal(401, 'This needs a token. Send "Authorization: Bearer TOKEN".');
    const digest = digestOf(token);
    const caller = this.holderOf(digest);
    if (caller && token.length >= STRONG_LENGTH) return caller;
    // A short token waits though it is right, or a quick answer would give it away.
    await this.wrongTokens.holdBack(address, digest);
    if (caller) return caller;
    this.wrongTokens.note(address, digest);
    throw new Refusal(401, 'The token is not known. Check it against FLAGLINE_TOKEN.');
  }

  /** For a public route. An API key may be meant for a gateway, so an unknown one is anonymous. */
  async identifyIfAny(credentials: Credentials): Promise<Caller | undefined> {
    const { authorization, apiKey, address } = credentials;
    if (authorization !== undefined) return this.identify(credentials);
    if (!apiKey) return undefined;
    const digest = digestOf(apiKey);
    const caller = this.holderOf(digest);
    if (apiKey.length >= STRONG_LENGTH) return caller;
    if (!caller) this.wrongTokens.note(address, digest);
    return this.wrongTokens.isGuessing(address) ? undefined : caller;
  }

  /** Digests have one length, and every one is compared, so timing tells nothing of a token. */
  private holderOf(digest: string): Caller | undefined {
    const given = Buffer.from(digest);
    return this.callers.filter((_, index) => timingSafeEqual(this.digests[index], given))[0];
  }
}

function digestOf(token: string): string {
  return hash('sha256', token);
}
