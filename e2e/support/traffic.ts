declare global {
  interface Window {
    traffic: { requests: (RequestInit | undefined)[]; streams: EventSource[]; unread: number };
  }
}

/**
 * Runs in the page. Notes each real request as it begins, so that a test can tell at once, with no
 * wait, that there was none.
 */
export function watchTraffic(): void {
  const traffic: Window['traffic'] = (window.traffic = { requests: [], streams: [], unread: 0 });
  const { fetch, EventSource } = window;
  window.fetch = async (url, init) => {
    traffic.requests.push(init);
    traffic.unread++;
    try {
      const response = await fetch(url, init);
      const read = response.arrayBuffer.bind(response);
      response.arrayBuffer = () => read().finally(() => traffic.unread--);
      // The tracking sink cannot abort, and reads no body.
      if (!init?.signal) traffic.unread--;
      return response;
    } catch (error) {
      traffic.unread--;
      throw error;
    }
  };
  window.EventSource = class extends EventSource {
    constructor(url: string | URL, init?: EventSourceInit) {
      super(url, init);
      traffic.streams.push(this);
    }
  };
}
