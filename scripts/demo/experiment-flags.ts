import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../package/manifest';

/** The shop's flag file, with an A/B test of `addButton` and a guarded rollout of `ratings`. */
export function experimentFlags(): string {
  const { $schema: _, ...file } = JSON.parse(
    readFileSync(join(ROOT, 'src/public/flags.json'), 'utf8'),
  );
  const addButton = {
    ...file.flags.addButton,
    description: 'Which wording sells more plants. Its results come from simulated shoppers.',
  };
  const ratings = {
    ...file.flags.ratings,
    description: 'Stars on each plant. Its errors come from simulated shoppers.',
    variants: { off: false, on: true },
    default: 'off',
    rules: [{ rollout: 60, split: { off: 50, on: 50 } }],
  };
  const experiments = {
    addButton: { control: 'plain', goals: ['order', 'order.total'] },
    ratings: { control: 'off', guards: ['error'], rollback: true },
  };
  const flags = { ...file.flags, addButton, ratings };
  return JSON.stringify({ ...file, flags, experiments }, null, 2);
}
