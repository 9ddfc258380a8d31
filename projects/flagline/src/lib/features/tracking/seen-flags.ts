import { Asker } from '../../state/asker';
import { subjectOf } from './exposures';

type Results = Map<string, unknown>;

/** What each person has seen since the page loaded. */
export class SeenFlags {
  private readonly byViewer = new Map<string, Results>();
  /** By user, so that it holds for each identity that they go on to have. */
  private readonly beforeSignIn = new Map<string, Results>();
  private lastVisitor?: Asker;

  record(asker: Asker, key: string, result: unknown): void {
    const viewer = viewerOf(asker);
    this.byViewer.set(viewer, (this.byViewer.get(viewer) ?? new Map()).set(key, result));
  }

  /** Passes what a visitor saw to the user whom they sign in as, and to nobody after that. */
  follow(asker: Asker): void {
    const { user } = subjectOf(asker);
    const visitor = this.lastVisitor;
    this.lastVisitor = user === undefined ? asker : undefined;
    if (user === undefined || !visitor) return;
    const earlier = this.beforeSignIn.get(user) ?? [];
    this.beforeSignIn.set(user, new Map([...earlier, ...this.resultsOf(visitor)]));
    this.byViewer.delete(viewerOf(visitor));
  }

  of(asker: Asker): Record<string, unknown> {
    const { user } = subjectOf(asker);
    const asVisitor = user === undefined ? undefined : this.beforeSignIn.get(user);
    return Object.fromEntries([...(asVisitor ?? []), ...this.resultsOf(asker)]);
  }

  private resultsOf(asker: Asker): Results {
    return this.byViewer.get(viewerOf(asker)) ?? new Map();
  }
}

/** One person under one identity. */
export function viewerOf(asker: Asker): string {
  const { user, visitorId } = subjectOf(asker);
  return JSON.stringify([user ?? { visitorId }, asker.identity]);
}
