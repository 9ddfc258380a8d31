import type ts from 'typescript';
import { Project } from '../project/project';
import { Facts, Known } from './fact';

export const streamFact: (
  project: Project,
  node: ts.Expression,
  facts: Facts,
) => Known | undefined = () => undefined;

export const parameterFact: (
  project: Project,
  node: ts.ParameterDeclaration | ts.BindingElement,
  facts: Facts,
) => Known | undefined = () => undefined;
