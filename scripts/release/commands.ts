import { type Argument, Command, type Option } from 'commander';
import { join } from 'node:path';
import { mock } from 'node:test';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../package/manifest';

export const COMMAND = join(ROOT, 'dist/cli/flagline.js');

/** A command, an option or an argument, by what a caller may rely on. */
interface Part {
  /** A call must give it. */
  readonly required?: true;
  /** How many values it takes, such as `one value`. */
  readonly takes?: readonly string[];
  readonly choices?: readonly string[];
  readonly default?: unknown;
  readonly conflicts?: readonly string[];
}

/** By name, such as `flagline eval`, `flagline eval --env` or `flagline eval argument 1`. */
export type Commands = Readonly<Record<string, Part>>;

/** Loads the built command up to where it would parse. Its help does not say what is required. */
export async function readCommands(): Promise<Commands> {
  const parse = mock.method(Command.prototype, 'parseAsync', async () => undefined);
  await import(pathToFileURL(COMMAND).href).finally(() => parse.mock.restore());
  const program = parse.mock.calls.at(0)?.this;
  if (program instanceof Command) return describeCommand(program);
  throw new Error(`${COMMAND} did not call Commander's parseAsync. Adapt readCommands to it.`);
}

export function describeCommand(command: Command, name = command.name()): Commands {
  return Object.fromEntries([
    [name, {}],
    ...command.registeredArguments.map((each, index) => [
      `${name} argument ${index + 1}`,
      describeArgument(each),
    ]),
    ...command.options.flatMap((each) =>
      [each.short, each.long]
        .filter(Boolean)
        .map((flag) => [`${name} ${flag}`, describeOption(each, command)]),
    ),
    ...command.commands.flatMap((each) =>
      [each.name(), ...each.aliases()].flatMap((word) =>
        Object.entries(describeCommand(each, `${name} ${word}`)),
      ),
    ),
  ]);
}

function describeArgument({ required, variadic, argChoices, defaultValue }: Argument): Part {
  return {
    required: required || undefined,
    takes: variadic ? ['one value', 'several values'] : ['one value'],
    choices: argChoices,
    default: defaultValue,
  };
}

function describeOption(option: Option, { options }: Command): Part {
  const { mandatory, required, optional, variadic, argChoices, defaultValue } = option;
  const takes = {
    'zero values': !required,
    'one value': required || optional,
    'several values': variadic,
  };
  const conflicts = options.filter((other) => excludes(option, other) || excludes(other, option));
  return {
    required: (mandatory && defaultValue === undefined) || undefined,
    takes: Object.entries(takes).flatMap(([count, isTaken]) => (isTaken ? [count] : [])),
    choices: argChoices,
    default: defaultValue,
    conflicts: conflicts.length ? conflicts.map((each) => each.long ?? each.short!) : undefined,
  };
}

function excludes(option: Option, other: Option): boolean {
  // Commander's types leave this field out.
  return (option as Option & { conflictsWith: string[] }).conflictsWith.includes(
    other.attributeName(),
  );
}

/** How `current` refuses or changes a call that `released` took. */
export function commandBreaks(released: Commands, current: Commands): string[] {
  const ownerOf = (name: string): string => name.replace(/ (-\S+|argument \d+)$/, '');
  const changed = Object.entries(released).flatMap(([name, was]) => {
    const now = current[name];
    if (!now) return [`${name} is gone.`];
    const conflicts = without(now.conflicts, was.conflicts)
      .filter((flag) => released[`${ownerOf(name)} ${flag}`])
      .map((flag) => `now conflicts with ${flag}`);
    return [...narrowings(was, now), ...conflicts].map((how) => `${name} ${how}.`);
  });
  const demanded = Object.keys(current).filter(
    (name) => current[name].required && !released[name]?.required && released[ownerOf(name)],
  );
  return [...changed, ...demanded.map((name) => `${name} is now required.`)];
}

function narrowings(was: Part, now: Part): string[] {
  const found = without(was.takes, now.takes).map((count) => `no longer takes ${count}`);
  if (now.choices && !was.choices) found.push('now takes only its listed choices');
  if (now.choices)
    found.push(...without(was.choices, now.choices).map((each) => `has lost the choice "${each}"`));
  // As text, since an option that comes to take a list has the same default in a list.
  if (was.default !== undefined && String(was.default) !== String(now.default)) {
    found.push(`no longer defaults to ${was.default}`);
  }
  return found;
}

function without(all: readonly string[] = [], some: readonly string[] = []): string[] {
  return all.filter((each) => !some.includes(each));
}
