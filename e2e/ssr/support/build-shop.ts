import { ROOT } from '../../../scripts/package/manifest';
import { buildProject } from '../../support/build-demo';

export const SHOP_BUILD: string = `${ROOT}/dist/ssr-shop`;

export default function buildShop(): void {
  buildProject('ssr-shop');
}
