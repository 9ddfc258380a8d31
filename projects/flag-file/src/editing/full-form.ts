import { Fields, isDefinition, isObject, parseJson, quote } from 'ngx-flagline/internal/core';
import { JsonNode } from '../locating/json-node';
import { EditRefusal } from './edit-refusal';
import { setInJson } from './json-edit';
import { JsonStyle } from './json-style';

/** Any blanks and comment up to a line's end, and then the break and indent before the next text. */
const REST_OF_LINE = /^([ \t]*(?:\/\/.*)?)[\r\n]*?(\r?\n[ \t]*)(?=\S)/;

/** A simple map's text with its flags under `flags`, comments and all, to make room for `field`. */
export function wrapInFlags(text: string, field: string): string {
  const { $schema, ...flags } = parseJson(text) as Fields;
  refuseGroups(flags, field);
  const map = JsonNode.of(setInJson(JsonNode.of(text), ['$schema'], undefined));
  const { newline, step } = new JsonStyle(text);
  const members = [
    ...($schema === undefined ? [] : [`"$schema": ${JSON.stringify($schema)}`]),
    `"flags": ${map.source.replace(/[\r\n](?=[^\r\n])/g, `$&${step}`)}`,
  ];
  const wrapper = `{${members.map((member) => newline + step + member).join(',')}${newline}}`;
  return map.text.slice(0, map.start) + wrapper + map.text.slice(map.end);
}

/** The text with `"version": 1` at its top, below any `$schema`, unless it states a version. */
export function withVersion(text: string): string {
  const { members, start } = JsonNode.of(text);
  if (members.some(({ name }) => name === 'version')) return text;
  const [first] = members;
  const from = (first.name === '$schema' ? first.value.comma! : start) + 1;
  // A comment on that line stays there, and one above the next member stays above it.
  const [, restOfLine = '', space = ' '] = REST_OF_LINE.exec(text.slice(from)) ?? [];
  const at = from + restOfLine.length;
  return `${text.slice(0, at)}${space}"version": 1,${text.slice(at)}`;
}

/** Under `flags`, a group would be read as a definition. */
function refuseGroups(flags: Fields, field: string): void {
  const group = Object.keys(flags).find((key) => isObject(flags[key]) && !isDefinition(flags[key]));
  if (group === undefined) return;
  const [member = 'name'] = Object.keys(flags[group] as Fields);
  throw new EditRefusal(
    'conflicts',
    `Nothing was changed, because "${field}" needs the form { "version": 1, "flags": { … } }, which cannot hold the group ${quote(group)}. Write its members under their whole keys, such as ${quote(`${group}.${member}`)}, or edit the file by hand.`,
  );
}
