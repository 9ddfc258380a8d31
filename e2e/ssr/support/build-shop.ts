import { fileURLToPath } from 'node:url';
import { buildProject } from '../../support/build-demo';

export const SHOP_BUILD: string = fileURLToPath(new URL('../../../dist/ssr-shop', import.meta.url));

export default function buildShop(): void {
  buildProject('ssr-shop');
}
