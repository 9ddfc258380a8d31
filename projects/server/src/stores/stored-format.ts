import { NamedFormat } from 'ngx-flagline/internal/flag-file';

// Users' code may switch over these, so the list never grows.
const LISTED = [
  'native',
  'checklist',
  'envVars',
  'expressions',
  'featureList',
  'featureMap',
  'manifest',
  'microsoft',
  'unleash',
  'yaml',
] as const;

/** How a store says which reader its file needs. */
export interface StoredFormat {
  /** Instead of detecting it. */
  readonly format?: (typeof LISTED)[number];
  /** The name of a reader that `format` does not list, such as `byEnvironment`. */
  readonly reader?: string;
}

export function storedFormat(name: NamedFormat | undefined): StoredFormat {
  const format = LISTED.find((each) => each === name);
  return format === name ? { format } : { reader: name };
}

export function namedFormat({ format, reader }: StoredFormat): NamedFormat | undefined {
  return (reader as NamedFormat | undefined) ?? format;
}
