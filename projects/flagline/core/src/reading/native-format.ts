import { readDefinition } from './definition';
import { readOutline } from './outline';
import { checkPrerequisites } from './prerequisites';
import { Reading } from './reading';
import { readSegments } from './segments';
import { DefineFlag } from './value-map';

/** Reads Flagline's own files, rules and all. */
export function readNative(reading: Reading): void {
  readOutline(reading, compiledDefinitions);
  checkPrerequisites(reading);
}

function compiledDefinitions(reading: Reading, writtenSegments?: unknown): DefineFlag {
  const segments = readSegments(reading, writtenSegments);
  return (key, path, definition) => readDefinition(reading, key, path, definition, segments);
}
