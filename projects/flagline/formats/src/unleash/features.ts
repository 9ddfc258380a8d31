import {
  asList,
  asSwitch,
  changesAt,
  checkPrerequisites,
  Fields,
  Flag,
  FlagInfo,
  isSwitchedOff,
  parseDate,
  Reading,
  result,
  Rule,
  Schedule,
  switchedOff,
} from 'ngx-flagline/internal/core';
import { allOf, Condition } from './condition';
import { readConstraint } from './constraint';
import { parentProblem, readDependencies } from './dependencies';
import { attempt, listField, required, Warn } from './fields';
import { Patterns } from './patterns';
import { Served } from './payload';
import { State } from './state';
import { readStrategy, Strategy, StrategyScope } from './strategy';
import { readVariants, Variants } from './variants';

export function defineFeatures(reading: Reading, state: State): void {
  const segments = new Map<string, Condition | undefined>();
  const scope = { environment: reading.environment, patterns: new Patterns(), segments };
  for (const [id, { fields, path }] of state.segments) {
    const condition = reading.attempt('warning', path, () =>
      allOf(listField(fields, 'constraints', (item) => readConstraint(item, scope))),
    );
    segments.set(id, condition);
  }
  for (const [key, { fields, path }] of state.features) {
    const warn: Warn = (error) => reading.report('warning', path, error, key);
    const build = (): Flag => readFeature(key, fields, state, scope, warn);
    reading.define(key, path, build, isSwitchedOff(fields));
  }
  checkPrerequisites(reading);
}

function readFeature(
  key: string,
  feature: Fields,
  state: State,
  scope: StrategyScope,
  warn: Warn,
): Flag {
  const isEnabled = required(feature, 'enabled', asSwitch);
  const strategies = readStrategies(feature, scope, warn);
  const variants = readVariants(feature, key, undefined, scope.environment);
  const requires = readDependencies(feature);
  const served = [variants, ...strategies.map((it) => it?.variants)].flatMap((it) => it?.all ?? []);
  const facts = {
    values: [true, ...served.map(({ value }) => value)],
    info: readInfo(feature, served),
  };
  if (!isEnabled) return { ...facts, otherwise: switchedOff() };

  for (const [index, { key, label }] of requires.entries()) {
    const problem = parentProblem(key, state);
    if (!problem) continue;
    problem.path.push('dependencies', index);
    warn(problem);
    return { ...facts, otherwise: { ...switchedOff(), unmet: label } };
  }

  const rules = strategies.flatMap((it, index) => (it ? [toRule(it, index, variants)] : []));
  if (variants && !strategies.length) rules.push(variants.choose);
  return {
    ...facts,
    otherwise: strategies.length ? result(false, 'DEFAULT') : result(true, 'STATIC'),
    rules,
    requires: requires.length ? requires : undefined,
    schedules: schedulesOf(strategies),
  };
}

/** A strategy that cannot be read never matches, and leaves a gap so that the rest keep their places. */
function readStrategies(
  feature: Fields,
  scope: StrategyScope,
  warn: Warn,
): (Strategy | undefined)[] {
  const readOne = (value: unknown, index: number): Strategy | undefined =>
    attempt(
      () => readStrategy(value, scope),
      (error) => {
        error.path.unshift('strategies', index);
        warn(error);
      },
    );
  if (isSwitchedOff(feature)) return listField(feature, 'strategies', readOne);
  return required(feature, 'strategies', (list) => asList(list, readOne));
}

function toRule(strategy: Strategy, rule: number, fallback: Variants | undefined): Rule {
  const { test, isPartial, variants = fallback } = strategy;
  const on = result(true, isPartial ? 'SPLIT' : 'TARGETING_MATCH', undefined, rule);
  return (context, now) => {
    if (!test(context, now)) return undefined;
    const chosen = variants?.choose(context);
    return chosen ? { ...chosen, rule } : on;
  };
}

function schedulesOf(strategies: readonly (Strategy | undefined)[]): Schedule[] | undefined {
  const edges = strategies
    .flatMap((strategy) => [strategy?.from, strategy?.until])
    .filter((edge) => edge !== undefined);
  return edges.length ? [changesAt(edges)] : undefined;
}

function readInfo(feature: Fields, served: readonly Served[]): FlagInfo {
  const { description, type, stale, createdAt } = feature;
  const created = typeof createdAt === 'string' ? parseDate(createdAt) : NaN;
  return {
    description: (typeof description === 'string' && description) || undefined,
    kind: kindOf(type),
    createdAt: Number.isNaN(created) ? undefined : created,
    deprecated: stale === true || undefined,
    variants: served.length ? new Map(served.map(({ name, value }) => [name, value])) : undefined,
  };
}

function kindOf(type: unknown): FlagInfo['kind'] {
  if (type === 'operational' || type === 'kill-switch') return 'ops';
  return type === 'release' || type === 'experiment' || type === 'permission' ? type : undefined;
}
