export const TOKEN = 'secret-for-specs';

/** Calls a flag server: `api` with the admin token, `evaluate` without. */
export function clientOf(url: string) {
  async function send(
    method: string,
    path: string,
    body?: unknown,
    headers: Record<string, string> = {},
  ) {
    const response = await fetch(url + path, {
      method,
      headers,
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    const text = await response.text();
    return {
      status: response.status,
      headers: response.headers,
      text,
      body: text.startsWith('{') ? JSON.parse(text) : undefined,
    };
  }
  const evaluate = (context: object = {}, key = '', headers?: Record<string, string>) =>
    send(
      'POST',
      `/ofrep/v1/evaluate/flags${key && `/${encodeURIComponent(key)}`}`,
      { context },
      headers,
    );
  return {
    url,
    send,
    evaluate,
    api: (method: string, path: string, body?: unknown, headers?: object) =>
      send(method, `/api/${path}`, body, { Authorization: `Bearer ${TOKEN}`, ...headers }),
    values: async (context?: object) =>
      Object.fromEntries(
        (await evaluate(context)).body.flags.map(({ key, value }: any) => [key, value]),
      ),
  };
}
