import { computed, Injectable, signal } from '@angular/core';

export const VIEWS = ['Flags', 'Segments', 'Evaluate', 'History'] as const;

interface Place {
  /** In lower case. Undefined until the server has named its first one. */
  readonly environment?: string;
  readonly view: (typeof VIEWS)[number];
  /** The open flag. */
  readonly key?: string;
}

/** Where in the page the person is, as `#/ENVIRONMENT/VIEW/KEY`. A hash holds under any proxy prefix. */
@Injectable({ providedIn: 'root' })
export class Address {
  private readonly place = signal(readPlace(location.hash));
  readonly environment = computed(() => this.place().environment);
  readonly view = computed(() => this.place().view);
  readonly key = computed(() => this.place().key);

  constructor() {
    addEventListener('hashchange', () => this.place.set(readPlace(location.hash)));
  }

  go(change: Partial<Place>): void {
    this.place.update((place) => ({ ...place, ...change }));
    const hash = writePlace(this.place());
    if (hash !== location.hash) history.pushState(null, '', hash);
  }

  /** Names the environment in an address that had none, so that a copied link says which. */
  complete(environment: string): void {
    this.place.update((place) => ({ ...place, environment }));
    history.replaceState(null, '', writePlace(this.place()));
  }

  linkTo(change: Partial<Place>): string {
    return writePlace({ ...this.place(), ...change });
  }
}

function readPlace(hash: string): Place {
  const [, environment, view, ...key] = hash.split('/').map(decode);
  return {
    environment: environment?.toLowerCase() || undefined,
    view: VIEWS.find((name) => name.toLowerCase() === view) ?? 'Flags',
    key: key.join('/') || undefined,
  };
}

function writePlace({ environment = '', view, key }: Place): string {
  const parts = [environment, view.toLowerCase(), ...(key === undefined ? [] : [key])];
  return `#/${parts.map(encodeURIComponent).join('/')}`;
}

/** A link that was written by hand may have a bare `%`. */
function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}
