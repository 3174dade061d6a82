// `npm start`: the reference must conform, and Map must not.
import { spawnSync } from 'node:child_process';

function check(...args) {
  console.log(`$ dictconform check ${args.join(' ')}`);
  return spawnSync(process.execPath, ['dist/cli/main.js', 'check', ...args], { stdio: 'inherit' }).status;
}

const isAsExpected = check('reference') === 0 && check('map', '--runs', '6000') === 1;
console.log(
  isAsExpected
    ? "As expected: the reference conforms, and JavaScript's Map does not."
    : 'This is not the expected outcome.',
);
process.exitCode = isAsExpected ? 0 : 1;
