import { Command, Option } from 'commander';
import { deepEqual } from 'node:assert/strict';
import { it } from 'node:test';
import { commandBreaks, describeCommand, readCommands } from './commands';

type Setup = (command: Command) => unknown;

function describe(setUp: Setup) {
  const program = new Command('flagline');
  setUp(program.command('eval'));
  return JSON.parse(JSON.stringify(describeCommand(program)));
}

const nothing: Setup = () => undefined;
const argument =
  (usage: string): Setup =>
  (command) =>
    command.argument(usage);
const option =
  (flags: string, fallback?: string): Setup =>
  (command) =>
    command.option(flags, '', fallback);
const format =
  (...choices: string[]): Setup =>
  (command) =>
    command.addOption(new Option('--format <name>').choices(choices));
const demanded: Setup = (command) => command.requiredOption('--env <name>');
const exclusive: Setup = (command) =>
  command.option('--json').addOption(new Option('--github').conflicts('json'));

const BREAKS: [was: Setup, now: Setup, ...messages: string[]][] = [
  [nothing, (command) => command.name('evaluate'), 'is gone'],
  [option('--json'), nothing, '--json is gone'],
  [option('-j, --json'), option('--json'), '-j is gone'],
  [option('--json'), option('--json <style>'), '--json no longer takes zero values'],
  [option('--env <name>'), option('--env'), '--env no longer takes one value'],
  [option('--env <name>'), demanded, '--env is now required'],
  [nothing, demanded, '--env is now required'],
  [
    option('--env <name>', 'live'),
    option('--env <name>', 'test'),
    '--env no longer defaults to live',
  ],
  [format('json', 'yaml'), format('json'), '--format has lost the choice "yaml"'],
  [option('--format <name>'), format('json'), '--format now takes only its listed choices'],
  [
    (command) => command.option('--json').option('--github'),
    exclusive,
    '--json now conflicts with --github',
    '--github now conflicts with --json',
  ],
  [argument('[key]'), nothing, 'argument 1 is gone'],
  [argument('[key]'), argument('<key>'), 'argument 1 is now required'],
  [nothing, argument('<key>'), 'argument 1 is now required'],
  [argument('<file...>'), argument('<file>'), 'argument 1 no longer takes several values'],
];

for (const [was, now, ...messages] of BREAKS) {
  it(`fails with "${messages[0]}"`, () =>
    deepEqual(
      commandBreaks(describe(was), describe(now)),
      messages.map((message) => `flagline eval ${message}.`),
    ));
}

const WIDENINGS: [what: string, was: Setup, now: Setup][] = [
  ['a new command', nothing, (command) => command.parent!.command('add').argument('<key>')],
  ['a new name beside the old', nothing, (command) => command.name('evaluate').alias('eval')],
  ['a new option', nothing, option('--env <name>')],
  ['a new option that excludes an old one', option('--json'), exclusive],
  ['an option that is no longer required', demanded, option('--env <name>')],
  ['a switch that may take a value', option('--json'), option('--json [style]')],
  ['a new choice', format('json'), format('json', 'yaml')],
  ['an end to choices', format('json'), option('--format <name>')],
  ['a new optional argument', nothing, argument('[key]')],
  ['an argument that takes more', argument('<file>'), argument('[paths...]')],
];

for (const [what, was, now] of WIDENINGS) {
  it(`passes ${what}`, () => deepEqual(commandBreaks(describe(was), describe(now)), []));
}

it('reads the built command', async () => {
  const commands = await readCommands();
  deepEqual(commands['flagline check argument 1'].takes, ['one value', 'several values']);
  deepEqual(commands['flagline serve --port'].default, 4242);
});
