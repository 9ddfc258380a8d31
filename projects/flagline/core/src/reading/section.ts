import { DUPLICATE, NO_SECTION } from '../problems/codes';
import { fail, quote } from '../problems/flag-error';
import { VERBOSE } from '../problems/verbose';
import { Reading } from './reading';

/** Has a reading go on inside the part of its document that a dotted path names. */
export function enterSection(reading: Reading, section: string): void {
  let rest = section;
  while (rest) {
    const holder = reading.document();
    const names = typeof holder === 'object' && holder ? reading.keysOf(holder) : [];
    // A name may itself have dots, as in a .NET or Java config. The longest wins.
    const [name, twin] = names
      .filter((each) => rest === each || rest.startsWith(`${each}.`))
      .sort((a, b) => b.length - a.length);
    if (name === undefined)
      fail(NO_SECTION, `the file has no section ${quote(section)}`, rest, VERBOSE && names);
    if (name === twin) fail(DUPLICATE, `duplicate key ${quote(name)}`);
    reading.enter([Array.isArray(holder) ? Number(name) : name], (holder as never)[name]);
    rest = rest.slice(name.length + 1);
  }
}
