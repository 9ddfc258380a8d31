const WILDCARDS: Readonly<Record<string, string>> = {
  '**/': '(?:[^/]+/)*',
  '**': '.*',
  '*': '[^/]*',
  '?': '[^/]',
};

/** Understands the wildcards of a tsconfig, which are also the usual ones in angular.json. */
export function matchesGlob(path: string, glob: string): boolean {
  const pattern = glob.replace(/\*\*\/?|[^\w/]/g, (sign) => WILDCARDS[sign] ?? `\\${sign}`);
  return new RegExp(`^${pattern}$`).test(path);
}
