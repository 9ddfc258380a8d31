import { FlagStore } from '../store';
import { issueAddress } from './issue-address';
import { IssuePoller } from './issue-poller';
import { IssueReader } from './issue-reader';
import { isSignedWith } from './signature';

const POLL_WITH_TOKEN = 30_000;
// Without a token GitHub allows an address 60 requests an hour, unchanged answers included.
const POLL_WITHOUT_TOKEN = 120_000;
const LONGEST_POLL = 86_400_000;

export interface GithubStoreOptions {
  /** Needed for a private repository. It only has to read issues. */
  readonly token?: string;
  /** With it, a signed `POST /webhook` has the issue read at once. */
  readonly webhookSecret?: string;
  /** In ms. Default 30,000 with a token, and 120,000 without. */
  readonly poll?: number;
  /** Default `https://api.github.com`. */
  readonly apiUrl?: string;
}

/** Read-only flags from the checklist in the GitHub issue `owner/repo#N`. */
export function githubStore(issue: string, options: GithubStoreOptions = {}): FlagStore {
  const token = options.token?.trim();
  const { webhookSecret, apiUrl, poll = token ? POLL_WITH_TOKEN : POLL_WITHOUT_TOKEN } = options;
  // fetch would refuse it with a message that shows it.
  if (token && /[^!-~]/.test(token))
    throw new Error('The GitHub token has a character that no token has. Copy it again.');
  if (!(poll > 0 && poll <= LONGEST_POLL))
    throw new Error(`poll is ${poll}. Give a time in ms, above 0 and up to ${LONGEST_POLL}.`);
  const url = issueAddress(issue, apiUrl || 'https://api.github.com');
  const poller = new IssuePoller(new IssueReader(url, token), poll);

  return {
    name: issue,
    load: async () => ({ contents: await poller.latest(), format: 'checklist' }),
    watch: (onChange) => poller.onAnswer(onChange),
    close: async () => poller.close(),
    // Deliveries can come late or twice, so their contents are never used.
    webhook: webhookSecret
      ? (body, headers) => {
          const isSigned = isSignedWith(webhookSecret, body, headers);
          if (isSigned) poller.refresh();
          return isSigned;
        }
      : undefined,
  };
}
