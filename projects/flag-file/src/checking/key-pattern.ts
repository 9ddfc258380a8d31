import { Remark } from './remark';

export function keyRemarks(key: string, pattern: RegExp | undefined): Remark[] {
  if (!pattern || pattern.test(key)) return [];
  return [
    { severity: 'error', cause: `the key does not match ${pattern}. Rename it.`, within: [] },
  ];
}
