import {
  CompiledFlags,
  Fields,
  FlagSet,
  isObject,
  isSharedBlock,
  namesFor,
  Path,
  plainName,
} from 'ngx-flagline/internal/core';
import { writtenAt } from '../../definitions/written';
import { FlagFile } from '../../opening/flag-file';

const NOTES = /^(description|displayname|owner|tags|stale|project|(created|updated|lastseen)at)$/;

/**
 * The text behind a flag of another format that has rules or prerequisites; else empty. Those are
 * compiled to functions, so only the text can show that they have changed.
 */
export function foreignDefinitions(
  file: FlagFile,
  flags: FlagSet,
  environment: string,
): (key: string) => string {
  if (file.format === 'native') return () => '';
  const { entries, paths } = flags as CompiledFlags;
  const definitionOf =
    file.syntax === 'text' ? inLines(file, paths) : inData(file, paths, environment);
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

function inData(
  file: FlagFile,
  paths: CompiledFlags['paths'],
  environment: string,
): (key: string) => string {
  const sharedBlock = sharedBlockOf(file);
  const segments = writtenAt(file, [...file.section, 'segments']);
  const segmentsById = new Map(
    (Array.isArray(segments) ? segments : []).map((each?: Fields) => [`${each?.['id']}`, each]),
  );
  return (key) => {
    const path = paths.get(key)!;
    const depth = file.section.length + 1;
    const blocks = sharedBlock ? [path.slice(0, depth), sharedBlock] : [path.slice(0, depth)];
    const fields = blocks.map((block) =>
      decidingFields(writtenAt(file, [...block, ...path.slice(depth)]), environment),
    );
    return JSON.stringify(fields, (name, value: unknown) => {
      // Unleash names segments by number, and a block in Flagline's own form has them by name.
      if (name === 'segments' && Array.isArray(value))
        return value.map((id) => segmentsById.get(`${id}`) ?? id);
      return name === 'segment' && typeof value === 'string'
        ? [value, ...blocks.map((block) => writtenAt(file, [...block, 'segments', value]))]
        : value;
    });
  };
}

/** The block on top of which each environment's own is laid. */
function sharedBlockOf(file: FlagFile): Path | undefined {
  const blocks = file.format === 'byEnvironment' && writtenAt(file, file.section);
  const name = isObject(blocks) ? Object.keys(blocks).find(isSharedBlock) : undefined;
  return name === undefined ? undefined : [...file.section, name];
}

/** A definition without its notes and its blocks for other environments. */
function decidingFields(written: unknown, environment: string): unknown {
  if (!isObject(written)) return written;
  return Object.entries(written)
    .filter(([name]) => !NOTES.test(plainName(name)))
    .map(([name, value]) => {
      if (name !== 'environments' || !isObject(value)) return { [name]: value };
      const names = Object.keys(value);
      const applying = [...namesFor(environment, names), ...names.filter(isSharedBlock)];
      return applying.map((each) => value[each]);
    });
}
