/** What a check costs, as a share of a default check by release 2 in the same run. */
import { join } from 'node:path';
import { type Build, release2, scratchFolder, thisBuild } from './builds.ts';
import type { Options } from './options.ts';
import { type Row, toMarkdown } from './table.ts';
import { timedCheck } from './timed-check.ts';

type Shown = (check: { seconds: number }) => string;

async function ofSuite(build: Build, target: string, options: Options, shown: Shown): Promise<Row> {
  const timed = (...flags: string[]) => timedCheck(build, target, options, ['--suite-only', ...flags]);
  const baseline = ['--baseline', join(scratchFolder(), 'baseline.json')];
  const plain = await timed();
  const update = await timed(...baseline, '--update-baseline');
  const gate = await timed(...baseline);
  if (gate.exitCode !== 0) throw new Error(`${target} fails its own baseline.`);
  return {
    'The suite': shown(plain),
    'Its first finding': plain.firstFinding === undefined ? 'none' : `${plain.firstFinding.toFixed(1)} s`,
    'Writing a baseline': shown(update),
    'The gate': shown(gate),
  };
}

export async function speed(options: Options): Promise<void> {
  const [old, build] = [await release2(), await thisBuild()];
  const rows: Row[] = [];
  for (const target of ['reference', 'map', 'skulpt', 'brython'].filter(options.isChosen)) {
    const { seconds: before } = await timedCheck(old, target, options);
    const shown: Shown = ({ seconds }) => `${seconds.toFixed(1)} s (${(seconds / before).toFixed(2)})`;
    const whole = options.wants('seconds') && (await timedCheck(build, target, options));
    rows.push({
      Target: target,
      "Release 2's default check": `${before.toFixed(1)} s`,
      ...(whole && { 'A default check': shown(whole), 'Its peak MB': whole.megabytes }),
      ...(options.wants('baseline') && (await ofSuite(build, target, options, shown))),
    });
    console.log(`  ${Object.values(rows[rows.length - 1]).join('  ')}`);
  }
  console.log(`\n${toMarkdown(rows)}`);
}
