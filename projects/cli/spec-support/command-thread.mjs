import { pathToFileURL } from 'node:url';
import { runAsWorker } from 'synckit';

let runs = 0;

// The entry file runs anew each time. What it imports, such as TypeScript, is loaded only once.
runAsWorker(async (program, args, env) => {
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output)) {
    process[name].removeAllListeners('error').write = (text) => {
      output[name] += text;
      return true;
    };
  }
  process.argv = [process.execPath, program, ...args];
  process.env = env;
  process.exitCode = undefined;
  await import(`${pathToFileURL(program)}?run=${++runs}`);
  return { status: process.exitCode ?? 0, ...output };
});
