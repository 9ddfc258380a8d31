import { FlagContext } from 'ngx-flagline/core';
import { FlagSource } from '../options';
import { FlagPlugin } from '../state/flag-store';

/** What Flagline's own sources have beyond a `FlagSource`. */
export interface BuiltInSource extends FlagSource {
  (context: FlagContext, isResuming?: boolean): ReturnType<FlagSource>;
  /** How messages name it. */
  label?: string;
  /** With `isResuming` it makes no first request, and only keeps a handed answer fresh. */
  canResume?: boolean;
  /** It has to be called in the browser even after a server's answer, as it learns of changes there. */
  isLive?: boolean;
  /** Takes part in the store from before any flag can be read. */
  plugin?: (source: number) => FlagPlugin;
}
