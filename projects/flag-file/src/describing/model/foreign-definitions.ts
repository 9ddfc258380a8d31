import { CompiledFlags, Fields, FlagSet, isObject, plainName } from 'ngx-flagline/internal/core';
import { writtenAt } from '../../definitions/written';
import { FlagFile } from '../../opening/flag-file';

const NOTES = /^(description|displayname|owner|tags|stale|project|(created|updated|lastseen)at)$/;

/**
 * The text behind a flag of another format that has rules or prerequisites; else empty. Those are
 * compiled to functions, so only the text can show that they have changed.
 */
export function foreignDefinitions(file: FlagFile, flags: FlagSet): (key: string) => string {
  if (file.format === 'native') return () => '';
  const { entries, paths } = flags as CompiledFlags;
  const definitionOf = file.syntax === 'text' ? inLines(file, paths) : inData(file, paths);
  return (key) => {
    const flag = entries.get(key);
    return flag?.rules || flag?.requires ? `${file.format} ${definitionOf(key)}` : '';
  };
}

/** A text format's path is its line, and a flag runs to the next one. */
function inLines({ text }: FlagFile, paths: CompiledFlags['paths']): (key: string) => string {
  const lines = text.split(/\r\n?|\n/);
  const starts = [...paths.values()].map(([line]) => Number(line)).sort((a, b) => a - b);
  const ends = new Map(starts.map((start, index) => [start, starts[index + 1] ?? Infinity]));
  return (key) => {
    const start = Number(paths.get(key)![0]);
    return lines
      .slice(start - 1, ends.get(start)! - 1)
      .join('\n')
      .trim();
  };
}

function inData(file: FlagFile, paths: CompiledFlags['paths']): (key: string) => string {
  const segments = writtenAt(file, [...file.section, 'segments']);
  const segmentsById = new Map(
    (Array.isArray(segments) ? segments : []).map((each?: Fields) => [`${each?.['id']}`, each]),
  );
  return (key) => {
    const written = writtenAt(file, paths.get(key)!);
    const fields = isObject(written)
      ? Object.entries(written).filter(([name]) => !NOTES.test(plainName(name)))
      : written;
    // Unleash names segments by number.
    return JSON.stringify(fields, (name, value: unknown) =>
      name === 'segments' && Array.isArray(value)
        ? value.map((id) => segmentsById.get(`${id}`) ?? id)
        : value,
    );
  };
}
