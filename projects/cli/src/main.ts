#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { createRequire } from 'node:module';
import { addCheckCommand } from './check/command';
import { addDefineCommand } from './define/command';
import { addDiffCommand } from './diff/command';
import { addEditCommands } from './edit/commands';
import { addEvalCommand } from './eval/command';
import { COULD_NOT_RUN } from './exit-status';
import { printable } from './output/terminal';
import { addTypesCommand } from './types/command';
import { addRemoveCommand } from './remove/command';
import { addScanCommand } from './scan/command';

import { addPublishCommand } from './publish/command';
import { addServeCommand } from './serve/command';

const { version } = createRequire(import.meta.url)('ngx-flagline/package.json');

const program = new Command('flagline')
  .description('Check, inspect, change and clean up feature flags.')
  .version(version)
  .exitOverride()
  .addHelpText(
    'after',
    '\nExit status: 0 clean or warnings only, 1 errors found, 2 could not run.',
  );

addCheckCommand(program);
addEvalCommand(program);
addTypesCommand(program);
addScanCommand(program);
addEditCommands(program);
addDiffCommand(program);
addRemoveCommand(program);
addDefineCommand(program);

addServeCommand(program);
addPublishCommand(program);

// A reader such as `head` may close the pipe early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? undefined : COULD_NOT_RUN),
);

try {
  await program.parseAsync();
} catch (error) {
  // Commander has already printed its own message, or the help.
  if (!(error instanceof CommanderError))
    console.error(`flagline: ${printable((error as Error).message)}`);
  process.exitCode = error instanceof CommanderError && !error.exitCode ? 0 : COULD_NOT_RUN;
}
