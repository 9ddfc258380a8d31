import { app } from '../../scan/spec-support/scan';

/** `beta` is the flag to remove. `banner` has variants. */
export const FLAGS = {
  version: 1,
  flags: {
    beta: true,
    other: true,
    third: true,
    banner: { variants: { plain: 'Order', bold: 'Order now!' }, default: 'plain' },
  },
};

/** Runs `flagline remove` on these files, from the packed package. */
export function removeFrom(
  files: Record<string, unknown>,
  key: string,
  as: string,
  ...more: string[]
) {
  const project = app({ 'flags.json': FLAGS, ...files });
  const args = ['--flags', 'flags.json', '--as', as, '--force', '--json', ...more];
  const { status, stdout, stderr } = project.flagline('remove', key, ...args);
  if (!stdout) throw new Error(stderr);
  const report: { changed: string[]; left: { file: string; line: number; reason: string }[] } =
    JSON.parse(stdout);
  return { ...project, status, ...report };
}

/** One file's text, or several files by name. */
type Texts = string | Record<string, string>;

export interface Case {
  readonly before: Texts;
  /** A file that is not given here must stay as it was. */
  readonly after?: Texts;
  /** For each place that is listed, in order: `FILE:LINE reason` matches it. */
  readonly left?: readonly RegExp[];
}

/** Declares a test for each case. All are removed from in one run, each in its own folder. */
export function removalCases(key: string, as: string, cases: Record<string, Case>) {
  const filesOf = (texts: Texts = {}) => (typeof texts === 'string' ? { 'a.ts': texts } : texts);
  const all = Object.entries(cases).map(([name, each], index) => ({
    name,
    folder: `src/${index}/`,
    ...each,
  }));
  let result: ReturnType<typeof removeFrom>;

  describe(`${key} as ${as}`, () => {
    beforeAll(() => {
      const files = all.flatMap(({ folder, before }) =>
        Object.entries(filesOf(before)).map(([name, text]) => [folder + name, text]),
      );
      result = removeFrom(Object.fromEntries(files), key, as);
    }, 120_000);

    it.each(all.map((each) => [each.name, each] as const))(
      '%s',
      (_, { folder, before, after, left = [] }) => {
        const expected = { ...filesOf(before), ...filesOf(after) };
        const actual = Object.keys(expected).map((name) => [name, result.read(folder + name)]);
        expect(Object.fromEntries(actual)).toEqual(expected);
        const listed = result.left
          .filter(({ file }) => file.startsWith(folder))
          .map(({ file, line, reason }) => `${file.slice(folder.length)}:${line} ${reason}`);
        expect(listed).toEqual(left.map((pattern) => expect.stringMatching(pattern)));
      },
    );
  });
}
