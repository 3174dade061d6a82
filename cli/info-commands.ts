/** The commands that only tell: doctor, features and suite. */
import { features } from '../program/features.ts';
import { keyKinds } from '../program/key-kinds.ts';
import { rules } from '../program/rules.ts';
import { oneLine, shellWord } from '../reports/escape.ts';
import { exitCodes } from '../reports/summary.ts';
import { type Flags, targetsFrom, withConfig } from './config.ts';
import { Display } from './display.ts';
import { renderDiagnosis } from './doctor-text.ts';
import { interruption } from './interruption.ts';

export async function doctorCommand(named: string | undefined, given: Flags): Promise<number> {
  const flags = await withConfig(given);
  const display = new Display();
  const { diagnose } = await import('../harness/doctor.ts');
  const found = await diagnose(targetsFrom([named], flags)[0], {
    ...flags,
    signal: interruption(),
    onNotice: display.notice,
  });
  display.print(renderDiagnosis(found, display.colours.bold));
  if (found.basics.every(({ state }) => state === 'missing')) {
    display.notice('dictconform: no dict operation was found, so there is nothing to compare.');
    return exitCodes.badInput;
  }
  const kept = (['python', 'values', 'timeout', 'config'] as const).flatMap((name) =>
    given[name] ? [`--${name}`, String(given[name])] : [],
  );
  const command = ['dictconform', 'check', found.target, ...kept].map(shellWord).join(' ');
  display.print(oneLine(`Next: ${found.isWrongType ? 'write that adapter, and run doctor on it' : command}`));
  return exitCodes.conforms;
}

export function featuresCommand(): number {
  const row = (name: string, what: string): string => `${name.padEnd(26)}${what}`;
  const lines = [
    ...Object.entries(features).map(([name, what]) => row(name, what)),
    '\nbyDesign takes a glob of tests, one of these kinds of key,',
    ...Object.entries(keyKinds).map(([name, { about }]) => row(`  ${name}`, about)),
    'or one of these rules, which are compared from the level in brackets:',
    ...Object.entries(rules).map(([name, { about, level }]) => row(`  ${name}`, `${about} (${level})`)),
  ];
  new Display().print(lines.join('\n'));
  return exitCodes.conforms;
}

export async function suiteCommand(pattern: string | undefined): Promise<number> {
  const { listTests } = await import('../generators/suite/listing.ts');
  new Display().print(listTests(pattern));
  return exitCodes.conforms;
}
