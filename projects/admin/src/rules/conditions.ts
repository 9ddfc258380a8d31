export interface Condition {
  readonly name: string;
  readonly label: string;
  readonly example?: string;
  /** It matches nobody, or is refused, until it is filled in. */
  readonly initial: unknown;
}

export const CONDITIONS: readonly Condition[] = [
  { name: 'users', label: 'Users', example: 'u-17, u-42', initial: [] },
  { name: 'groups', label: 'Groups', example: 'beta, staff', initial: [] },
  { name: 'segment', label: 'Segment', initial: '' },
  { name: 'when', label: 'Attributes', initial: '' },
  { name: 'from', label: 'From', initial: '' },
  { name: 'until', label: 'Until', initial: '' },
  { name: 'rollout', label: 'Rollout', initial: 0 },
];
