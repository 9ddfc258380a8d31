import type { Page } from '@playwright/test';
import { setTimeout as sleep } from 'node:timers/promises';
import { endWaits } from '../../support/clock';

/** The page's pause between requests for results. Its notices and deadlines are longer. */
const PAUSE = 3000;

/** Has the page ask for results again and again, until `outcome` settles. */
export async function pollUntil<T>(page: Page, outcome: Promise<T>): Promise<T> {
  const settled = Promise.allSettled([outcome]);
  while (!(await Promise.race([settled, sleep(200)]))) await endWaits(page, PAUSE);
  return outcome;
}
