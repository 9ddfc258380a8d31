import { Background } from '../../platform/background';

const READ_TIME = 2000;

/**
 * What a flag server's 202 says of the events that it refused, if it refused any. A reply that does
 * not end is cut off, since it would keep its request open.
 */
export async function readRefusals(
  body: ReadableStream<Uint8Array>,
  background: Background,
): Promise<string | undefined> {
  const reader = body.getReader();
  const cancelTimer = background.later(() => reader.cancel().catch(() => undefined), READ_TIME);
  try {
    const decoder = new TextDecoder();
    let text = '';
    for (let part = await reader.read(); !part.done; part = await reader.read())
      text += decoder.decode(part.value, { stream: true });
    const { refused = [] } = JSON.parse(text) as { refused?: { error: unknown }[] };
    const error = refused[0]?.error;
    if (typeof error !== 'string') return undefined;
    return `${refused.length} of a batch's events refused. The first: ${error.replace(/\.$/, '')}`;
  } catch {
    // An app's own endpoint may answer 202 with anything.
    return undefined;
  } finally {
    cancelTimer();
  }
}
