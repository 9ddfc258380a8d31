import { NOTATIONS } from './notations';

export interface Condition {
  readonly name: string;
  readonly label: string;
  readonly notation: keyof typeof NOTATIONS;
  readonly example: string;
  /** It matches nobody, or is refused, until it is filled in. */
  readonly initial: unknown;
}

export const CONDITIONS: readonly Condition[] = [
  { name: 'users', label: 'Users', notation: 'list', example: 'u-17, u-42', initial: [] },
  { name: 'groups', label: 'Groups', notation: 'list', example: 'beta, staff', initial: [] },
  { name: 'segment', label: 'Segment', notation: 'condition', example: '', initial: '' },
  {
    name: 'when',
    label: 'Expression',
    notation: 'condition',
    example: "user.country === 'DE'",
    initial: '',
  },
  { name: 'from', label: 'From', notation: 'condition', example: '2027-01-10', initial: '' },
  {
    name: 'until',
    label: 'Until',
    notation: 'condition',
    example: '2027-02-01T12:00:00+01:00',
    initial: '',
  },
  { name: 'rollout', label: 'Rollout', notation: 'condition', example: '', initial: 0 },
];
