import { parse } from 'jsonc-parser';
import { isObject } from 'ngx-flagline/internal/core';
import { readFileSync } from 'node:fs';

/** A tool's JSON settings, with any comments. A missing or broken file is that tool's to report. */
export function readSettings(path: string): unknown {
  try {
    return parse(readFileSync(path, 'utf8').replace(/^\ufeff/, ''));
  } catch {
    return undefined;
  }
}

export function settingAt(settings: unknown, ...names: string[]): unknown {
  return names.reduce((data, name) => (isObject(data) ? data[name] : undefined), settings);
}

export function textAt(settings: unknown, ...names: string[]): string | undefined {
  const value = settingAt(settings, ...names);
  return typeof value === 'string' ? value : undefined;
}

export function valuesAt(settings: unknown, ...names: string[]): unknown[] {
  const value = settingAt(settings, ...names);
  return value && typeof value === 'object' ? Object.values(value) : [];
}
