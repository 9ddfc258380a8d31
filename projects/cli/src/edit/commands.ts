import { Command, Option } from 'commander';
import { asEnvironmentName } from '../environment-name';
import { argument, examples, formatOption, jsonOption, sectionOption } from '../options';
import { archivingEdit, requestedEdit } from './file-edits';
import { Lifecycle, newFlag } from './new-flag';
import { printOutcome } from './report';
import { EditOptions, Request } from './request';
import { saveEdit } from './save-edit';
import { editOnServer } from './server-edit';

interface TargetOptions extends EditOptions {
  readonly flags?: string;
  readonly server?: string;
}

/** `add`, `enable`, `disable` and `archive`. */
export function addEditCommands(program: Command): void {
  withTarget(program.command('add').description('add a flag, which starts off'))
    .option('--description <text>', 'what the flag is for')
    .option('--owner <name>', 'who looks after it')
    .addOption(
      new Option('--kind <kind>', 'what sort of flag it is').choices([
        'release',
        'experiment',
        'ops',
        'permission',
      ]),
    )
    .option('--remove-by <date>', 'when it should be gone, such as 2027-03-04')
    .addHelpText(
      'after',
      examples(
        'flagline add newCheckout --flags public/flags.json',
        'flagline add newCheckout --server https://flags.example.com --kind release --owner shop --remove-by 2027-03-04',
      ),
    )
    .action((key: string, options: TargetOptions & Lifecycle) =>
      carryOut(newFlag(key, options), options),
    );

  addSwitchCommand(program, 'enable', 'switch a flag on; its rules still say who gets it');
  addSwitchCommand(program, 'disable', 'switch a flag off, and keep its rules');

  const archive = program
    .command('archive')
    .description('delete a flag from the file, and keep its key from being used again')
    .requiredOption('--flags <file>', 'the flag file', once);
  withSharedOptions(archive)
    .addHelpText('after', examples('flagline archive newCheckout --flags public/flags.json'))
    .action(async (key: string, options: EditOptions & { flags: string }) => {
      const outcome = await saveEdit(options.flags, options, (file) => archivingEdit(file, key));
      printOutcome(key, outcome, options);
    });
}

function addSwitchCommand(program: Command, name: 'enable' | 'disable', description: string): void {
  withTarget(program.command(name).description(description))
    .addHelpText(
      'after',
      examples(
        `flagline ${name} newCheckout --flags public/flags.json --env staging`,
        `flagline ${name} newCheckout --server https://flags.example.com --reason "ticket 512"`,
      ),
    )
    .action((key: string, options: TargetOptions) =>
      carryOut({ action: 'switch', key, enabled: name === 'enable' }, options),
    );
}

function withTarget(command: Command): Command {
  command
    .option('--flags <file>', 'the flag file', once)
    .addOption(
      new Option('--server <url>', 'a flag server instead, with a token in FLAGLINE_TOKEN')
        .argParser(once)
        .conflicts(['flags', 'types', 'format', 'section']),
    )
    .option('--env <name>', 'the one environment to change', (name: string, earlier?: string) =>
      argument(asEnvironmentName)(once(name, earlier)),
    )
    .addOption(new Option('--reason <text>', "why, for the server's history").conflicts('flags'));
  return withSharedOptions(command);
}

function withSharedOptions(command: Command): Command {
  return command
    .argument('<key>', "the flag's key")
    .option('--dry-run', 'say what would change, and save nothing')
    .option('--types <path>', 'the generated declaration, if "flagline types" was given --out')
    .addOption(formatOption())
    .addOption(sectionOption())
    .addOption(jsonOption());
}

/** Keeping only the last would leave a file or an environment unchanged, without a word. */
function once(value: string, earlier?: string): string {
  if (earlier === undefined) return value;
  throw new Error('--flags, --server and --env each take one value. Run the command for each.');
}

async function carryOut(request: Request, options: TargetOptions): Promise<void> {
  const { flags, server } = options;
  if (flags === undefined && server === undefined)
    throw new Error('Name the flags with --flags FILE or --server URL.');
  const outcome = await (flags === undefined
    ? editOnServer(server!, request, options)
    : saveEdit(flags, options, (file) => requestedEdit(file, request, options)));
  printOutcome(request.key, outcome, options);
}
