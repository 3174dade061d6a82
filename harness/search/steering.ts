import type { Family, Profile } from '../../generators/profile.ts';
import type { Fact } from '../compare/facts.ts';
import type { Cause } from '../findings/known-causes.ts';
import { LiteralReader } from '../findings/literal-facts.ts';
import type { TargetRun } from '../run/target-run.ts';

/** Keeps each literal unless, with those kept before it, it would complete one of the causes. */
function sifted(literals: Family, position: 'key' | 'value', causes: readonly Cause[]): Family {
  const reader = new LiteralReader();
  const present = new Set<Fact>();
  return literals.filter((literal) => {
    const own = reader.factsOf(literal, position);
    const completes = (cause: Cause): boolean => cause.every((fact) => present.has(fact) || own.includes(fact));
    if (own.length > 0 && causes.some(completes)) return false;
    for (const fact of own) present.add(fact);
    return true;
  });
}

/** A profile whose programs do without what is set aside or known to fail, so that a shallow fault does not hide a deep one. */
export function steered(profile: Profile, { outcomes, investigator, setAside }: TargetRun): Profile {
  const { ofLiterals } = investigator.findings.causes;
  const avoided = outcomes.oftenFailing;
  const sift: Profile['sift'] = (literals, position) => {
    const allowed = position === 'key' ? literals.filter((key) => !setAside.hasKey(key)) : literals;
    return ofLiterals.length > 0 ? sifted(allowed, position, ofLiterals) : allowed;
  };
  return { ...profile, avoided, sift };
}
