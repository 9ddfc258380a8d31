import { readFile } from 'node:fs/promises';

// `ng serve` reloads the page whenever an asset changes. Served from here instead, an edited
// flags.json reaches the open page through polling, as it does in production.
export default {
  '/flags.json': {
    async bypass(request, response) {
      const flags = await readFile(new URL('public/flags.json', import.meta.url)).catch(() => null);
      response.writeHead(flags ? 200 : 404, {
        'Content-Type': 'application/json',
        'Cache-Control': 'no-store',
      });
      response.end(flags);
      return request.url;
    },
  },
};
