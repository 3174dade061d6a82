// `npm start`: the reference must conform, and Map must not.
import { spawnSync } from 'node:child_process';

function check(target) {
  console.log(`$ dictconform check ${target} --runs 6000`);
  return spawnSync(process.execPath, ['dist/cli/main.js', 'check', target, '--runs', '6000'], { stdio: 'inherit' })
    .status;
}

const isAsExpected = check('reference') === 0 && check('map') === 1;
console.log(
  isAsExpected
    ? "As expected: the reference conforms, and JavaScript's Map does not."
    : 'This is not the expected outcome.',
);
process.exitCode = isAsExpected ? 0 : 1;
