import { Evaluation, Prerequisite } from 'ngx-flagline/internal/core';
import { isTargeted } from './audience';
import { liveRules } from './live-rules';
import { Plan, Plans } from './plan';
import { remember } from './remember';

export interface Outlook {
  /** All that anyone may get, and perhaps more. Undefined if the rules are in another format. */
  readonly results: readonly Evaluation[] | undefined;
  /** A prerequisite that nobody meets. */
  readonly blocker?: Prerequisite;
}

/** `ever` is now and at any later time. */
type Horizon = 'now' | 'ever';

/** What each flag can serve, given its prerequisites. */
export class Outlooks {
  readonly of: (key: string) => Outlook;

  constructor(
    plans: Plans,
    private readonly horizon: Horizon,
  ) {
    this.of = remember((key) => this.ofPlan(plans(key)));
  }

  ofPlan(plan: Plan): Outlook {
    if (plan.state !== 'on') return { results: [plan.disabled] };
    const blocker = plan.requires.find((each) => this.whoMeets(each) === 'nobody');
    if (blocker) return { results: [plan.disabled], blocker };
    if (plan.hasForeignRules) return { results: undefined };
    const isOpen = plan.requires.every((each) => this.whoMeets(each) === 'everyone');
    return { results: [...this.resultsOfRules(plan), ...(isOpen ? [] : [plan.disabled])] };
  }

  whoMeets({ key, isMet }: Prerequisite): 'nobody' | 'some' | 'everyone' {
    const { results } = this.of(key);
    if (results?.every(isMet)) return 'everyone';
    return !results || results.some(isMet) ? 'some' : 'nobody';
  }

  private *resultsOfRules(plan: Plan): Iterable<Evaluation> {
    for (const { audience, shares } of liveRules(plan)) {
      const [{ percent }] = audience.steps;
      if (this.horizon === 'now' && !percent) continue;
      for (const { served } of shares) yield served;
      if (this.horizon === 'now' && percent === 100 && !audience.needsId && !isTargeted(audience))
        return;
    }
  }
}
