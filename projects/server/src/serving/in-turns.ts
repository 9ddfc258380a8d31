export type InTurn = <T>(work: () => Promise<T>) => Promise<T>;

/** Gives a function that runs each piece of work after the one before it has ended. */
export function inTurns(): InTurn {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(work);
    // Keeping the result would keep a version of the file in memory.
    last = Promise.allSettled([result]).then(() => undefined);
    return result;
  };
}
