import { Fields } from 'ngx-flagline/internal/core';

// A request may name any environment.
const MOST_ENVIRONMENTS = 8;

/** Gives what is remembered of each definition in an environment, for as long as the definition lives. */
export function memoryByEnvironment<T>(): (environment: string) => WeakMap<Fields, T> {
  const memories = new Map<string, WeakMap<Fields, T>>();
  return (environment) => {
    if (!memories.has(environment)) {
      if (memories.size === MOST_ENVIRONMENTS) memories.delete(memories.keys().next().value!);
      memories.set(environment, new WeakMap());
    }
    return memories.get(environment)!;
  };
}
