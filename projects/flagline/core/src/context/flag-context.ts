/** Who is asking. Any other attribute can be used in rules. Ids compare as text. */
export interface FlagContext {
  readonly user?: {
    readonly id?: string | number | null;
    readonly groups?: readonly (string | number)[] | null;
    // `any` lets an app pass its own interface, which `unknown` would refuse.
    // eslint-disable-next-line @typescript-eslint/no-explicit-any
    readonly [attribute: string]: any;
  } | null;
  readonly visitorId?: string | null;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  readonly [attribute: string]: any;
}
