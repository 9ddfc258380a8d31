import type { DemoServer } from './demo-server';

/** What the experiments have settled so far, by flag. */
export async function newsFrom(server: DemoServer): Promise<Map<string, string>> {
  const news = new Map<string, string>();
  const { metrics, findings } = await server.results('addButton');
  if (metrics['order']?.['warm']?.verdict === 'better') {
    news.set('addButton', `has a result. ${findings['order'].sentences['warm']}`);
  }
  const { rollback } = await server.results('ratings');
  if (rollback) news.set('ratings', `was switched off. ${rollback.reason}`);
  return news;
}
