import type ts from 'typescript';
import { TypeScript } from '../project/compilers';
import { declarationValues } from './declarations';
import { Evaluator } from './evaluator';
import { expressionValues } from './expressions';
import { typeValues } from './types';

export function createEvaluator(ts: TypeScript, program: ts.Program): Evaluator {
  return new Evaluator(ts, program, {
    expression: expressionValues,
    declaration: declarationValues,
    type: typeValues,
  });
}
