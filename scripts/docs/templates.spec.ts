import { deepEqual, match } from 'node:assert/strict';
import { it } from 'node:test';
import { compileTemplates } from './templates';

const compile = (...codes: string[]) =>
  compileTemplates(
    codes.map((code, index) => ({ place: `page.md:${index}`, language: 'html', code })),
  );

async function refuses(mistakes: Record<string, string>) {
  const [output = ''] = await compile(...Object.keys(mistakes));
  Object.values(mistakes).forEach((cause, index) =>
    match(output, new RegExp(`page-md-${index}\\.ts.*error.*${cause}`)),
  );
}

it("takes a sample that uses an app's own elements and members", async () => {
  const problems = await compile(
    `<app-a *featureFlag="key; is: 'b'; else other; let value" [text]="value" (done)="save($event)" />`,
    `<ng-template featureFlag="a" [featureFlagElse]="other">\` \${{ price }} \\</ng-template>`,
  );
  deepEqual(problems, []);
});

it('refuses an input that the directive lacks, or that is not on its template', () =>
  refuses({
    [`@if (a) { <app-a *featureFlag="'a'; els other" /> }`]: 'featureFlagEls"',
    [`<ng-template featureFlag="a" [else]="other" />`]: '"else"',
    [`<app-a *featureFlg="'a'" />`]: 'featureFlg',
    [`<app-a *featureFlag="'a'" [featureFlagElse]="other" />`]: 'never',
  }));

it('refuses a value of the wrong type, and an unknown pipe or context member', () =>
  refuses({
    [`<app-a *featureFlag="'a'; else: 'other'" />`]: 'not assignable',
    [`{{ 'a' | featureFlg }}`]: 'No pipe',
    [`<p *featureFlag="'a'; let v = variant">{{ v }}</p>`]: 'variant',
  }));

it('refuses microsyntax that does not parse', () =>
  refuses({ [`<app-a *featureFlag="'a'; is = 'b'" />`]: 'Parser Error' }));
