/** The query parameters that tell the server which change a request is for. */
export type Change = Record<string, string>;

/** Reads an event's data. Undefined for an unknown event, which the protocol has clients ignore. */
export function readChange(data: string): Change | undefined {
  try {
    const { type, etag, lastModified } = JSON.parse(data);
    if (type !== 'refetchEvaluation') return undefined;
    return {
      ...(etag != null && { flagConfigEtag: `${etag}` }),
      ...(lastModified != null && { flagConfigLastModified: `${lastModified}` }),
    };
  } catch {
    return undefined;
  }
}
