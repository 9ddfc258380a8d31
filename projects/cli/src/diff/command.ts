import { Command, Option } from 'commander';
import { describeChanges, OTHER_ENVIRONMENTS } from 'ngx-flagline/internal/flag-file';
import { checkEnvironment } from '../environment-name';
import {
  inEveryEnvironment,
  LoadedFile,
  loadFile,
  openFile,
  readBytes,
  UnusableFile,
} from '../load-file';
import {
  examples,
  FileOptions,
  formatOption,
  jsonOption,
  sectionOption,
  timeOption,
} from '../options';
import { printFindings, setExitStatus } from '../output/findings';
import { printJson } from '../output/terminal';
import { Comparison, countUsers } from './count-users';
import { asMarkdown, asText } from './report';

interface DiffOptions extends FileOptions {
  readonly users?: string;
  readonly env?: string;
  readonly at?: number;
  readonly markdown?: boolean;
}

export function addDiffCommand(program: Command): void {
  program
    .command('diff')
    .description('say what changes for whom between two versions of a flag file')
    .argument('<old>', 'the earlier version; an empty file has no flags')
    .argument('<new>', 'the later version')
    .option('--users <file>', 'count who gains and loses, among the contexts in a JSON Lines file')
    .option('--env <name>', 'one environment, instead of all')
    .addOption(timeOption())
    .addOption(new Option('--markdown', 'print Markdown, for a pull request').conflicts('json'))
    .addOption(formatOption())
    .addOption(sectionOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'flagline diff old.json public/flags.json --users users.jsonl',
        'flagline diff <(git show main:public/flags.json) public/flags.json --markdown',
      ),
    )
    .action(diff);
}

async function diff(oldPath: string, newPath: string, options: DiffOptions): Promise<void> {
  const { env, users, at: now = Date.now() } = options;
  const oldBytes = await readBytes(oldPath);
  // Git gives nothing for a file that the pull request adds.
  const before = oldBytes.length ? openFile(oldPath, oldBytes, options) : undefined;
  const after = await loadFile(newPath, options);
  const files = before ? [before, after] : [after];
  const environments = env === undefined ? environmentsOf(files) : [checkEnvironment(env, files)];
  const changes = describeChanges(before, after, environments, now);
  if (users === undefined) return print({ changes }, options);

  const { findings, ...comparison } = await countUsers(users, changes, { before, after }, now);
  print(comparison, options);
  printFindings(findings, process.stderr);
  setExitStatus(findings);
}

/** Production, those that either version names, and then all the rest as one if any is named. */
function environmentsOf(files: readonly LoadedFile[]): string[] {
  const names = files.flatMap((file) => [...inEveryEnvironment(file)].map(([name]) => name));
  const hasOthers =
    files.some(({ environments }) => environments.length) && files.every(servesOthers);
  return [...new Set([...names, ...(hasOthers ? [OTHER_ENVIRONMENTS] : [])])];
}

/** Some formats cannot be read in an environment that they do not name. */
function servesOthers(file: LoadedFile): boolean {
  try {
    return !!file.read(OTHER_ENVIRONMENTS);
  } catch (error) {
    if (error instanceof UnusableFile) return false;
    throw error;
  }
}

function print(comparison: Comparison, { json, markdown }: DiffOptions): void {
  if (json) printJson(comparison);
  else console.log((markdown ? asMarkdown : asText)(comparison));
}
