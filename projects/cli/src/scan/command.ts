import { Command } from 'commander';
import { archivedKeys } from 'ngx-flagline/internal/flag-file';
import { loadFile } from '../load-file';
import {
  examples,
  FileOptions,
  formatOption,
  jsonOption,
  repeated,
  sectionOption,
} from '../options';
import {
  githubOption,
  printFindings,
  printReport,
  ReportOptions,
  setExitStatus,
  strictOption,
} from '../output/findings';
import { count, printJson } from '../output/terminal';
import { catalogueOf } from './catalogue';
import { keyFindings, otherFindings, sorted, toJson } from './report';
import { scanProject } from './scan-project';
import { usageOf } from './usage';

interface ScanOptions extends FileOptions, ReportOptions {
  readonly flags: readonly string[];
}

export function addScanCommand(program: Command): void {
  program
    .command('scan')
    .description('find unknown, unused and deprecated flags in code and templates')
    .argument('[dir...]', 'the folders that hold the code; what it imports is scanned too', ['.'])
    .requiredOption('--flags <file>', 'the flag file; repeat it for each layer', repeated)
    .addOption(strictOption())
    .addOption(githubOption())
    .addOption(formatOption())
    .addOption(sectionOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'flagline scan src --flags public/flags.json',
        'flagline scan apps/shop --flags shared/flags.json --flags apps/shop/public/flags.json',
        'flagline scan --flags flags.yaml --strict --json',
      ),
    )
    .action(scan);
}

async function scan(folders: string[], options: ScanOptions): Promise<void> {
  const layers = await Promise.all(options.flags.map((path) => loadFile(path, options)));
  const catalogue = catalogueOf(layers);
  const archived = new Set(layers.flatMap((file) => [...archivedKeys(file)]));
  const { files, sightings } = await scanProject(folders);
  const usage = usageOf(sightings, catalogue);
  const others = otherFindings(usage, catalogue);
  const findings = sorted([...keyFindings(usage, catalogue, archived), ...others]);
  if (options.json) {
    printJson(toJson(usage, archived));
    printFindings(sorted(others), process.stderr);
  } else {
    const done = `Scanned ${count(files, 'file')} and found ${usage.used.size} of ${count(catalogue.size, 'flag')} in use`;
    printReport(findings, done, options);
  }
  setExitStatus(findings, options);
}
