import type ts from 'typescript';
import { TypeScript } from './compilers';

/** A tsconfig with what it extends. Its `include` finds files only if `readDirectory` is given. */
export function readTsconfig(
  ts: TypeScript,
  path: string,
  readDirectory: ts.System['readDirectory'] = () => [],
): ts.ParsedCommandLine | undefined {
  const host = { ...ts.sys, readDirectory, onUnRecoverableConfigFileDiagnostic: () => undefined };
  return ts.getParsedCommandLineOfConfigFile(path, {}, host);
}
