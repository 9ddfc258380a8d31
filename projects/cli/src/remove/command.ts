import { Command } from 'commander';
import { examples, formatOption, jsonOption, sectionOption } from '../options';
import type { RemoveOptions } from './remove';

export function addRemoveCommand(program: Command): void {
  program
    .command('remove')
    .description('rewrite the code as if a flag always had one result, and mark it deprecated')
    .argument('<key>', "the flag's key")
    .argument('[dir...]', 'the folders that hold the code; what it imports is changed too', ['.'])
    .requiredOption('--flags <file>', 'the flag file')
    .requiredOption(
      '--as <result>',
      'the result to keep: on, off, the name of a variant, or the value',
    )
    .option('--dry-run', 'print the diff, and change nothing')
    .option('--force', 'go on though production serves something else, or another flag requires it')
    .option('--types <path>', 'the generated declaration, if "flagline types" was given --out')
    .addOption(formatOption())
    .addOption(sectionOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'flagline remove newCheckout src --flags public/flags.json --as on --dry-run',
        'flagline remove banner apps/shop libs --flags flags.json --as bold',
      ),
    )
    .action(async (key: string, folders: string[], options: RemoveOptions) =>
      // Loaded here, so that the other commands start without it.
      (await import('./remove')).remove(key, folders, options),
    );
}
