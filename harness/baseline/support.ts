/** The operations and the kinds of value that a baseline says the target supported. */
import type { Operation } from '../../generators/operations.ts';
import type { Section } from '../files/formats.ts';
import type { Capabilities } from '../run/support/capabilities.ts';
import type { TargetRun } from '../run/target-run.ts';

const SEPARATOR = '; ';
const VALUES = 'values';

const namesIn = (supports: Section['supports'], group: string): string[] =>
  supports?.[group]?.split(SEPARATOR).filter(Boolean) ?? [];

/** Tells whether the target had an operation. */
export function supportIn({ supports = {} }: Section): (operation: Operation) => boolean {
  const names = new Map(Object.keys(supports).map((feature) => [feature, new Set(namesIn(supports, feature))]));
  return ({ feature, name }) => names.get(feature)?.has(name) === true;
}

/** Notes the operations and the kinds of value that the target has lost or gained. */
export function compareSupport(run: TargetRun, section: Section): void {
  const { supports } = section;
  if (!supports) return;
  const { supported, lacking, kinds } = run.capabilities as Capabilities;
  const had = supportIn(section);
  const hadKinds = namesIn(supports, VALUES);
  const asValues = (kind: string): string => `${kind} values`;
  const lost = [
    ...[...lacking].filter(had).map(({ id }) => id),
    ...hadKinds.filter((kind) => !kinds.includes(kind)).map(asValues),
  ];
  const gained = [
    ...[...supported].filter((operation) => operation.feature in supports && !had(operation)).map(({ id }) => id),
    ...kinds.filter((kind) => !hadKinds.includes(kind)).map(asValues),
  ];
  if (lost.length > 0) run.notes.lost = lost;
  if (gained.length > 0) run.notes.gained = gained;
}

/** A line for each feature. What this run could not try, such as a feature that was not selected, stays as it was. */
export function supportOf(run: TargetRun, old: Section['supports']): Record<string, string> {
  const { supported, lacking, kinds } = run.capabilities as Capabilities;
  const named = (operations: Iterable<Operation>, feature: string): string[] =>
    [...operations].filter((operation) => operation.feature === feature).map(({ name }) => name);
  const lines = run.settings.selection.features.map((feature) => {
    const kept = namesIn(old, feature).filter((name) => !named(lacking, feature).includes(name));
    return [feature, [...new Set([...named(supported, feature), ...kept])].sort().join(SEPARATOR)];
  });
  return { ...old, [VALUES]: kinds.join(SEPARATOR), ...Object.fromEntries(lines) };
}
