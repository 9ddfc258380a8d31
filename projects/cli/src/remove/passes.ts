import { Pass } from './pass';

/** A later stage runs only when every earlier one has nothing more to do. */
export const STAGES: readonly (readonly Pass[])[] = [
  // What the flag decides is folded, while the declarations that it is read through still stand.
  [
    // templates

    // configuration

    // code

    // streams
  ],
  // What those changes left without a use.
  [
    // orphans
  ],
  // A read that something still needs becomes a constant.
  [
    // constants
  ],
];
