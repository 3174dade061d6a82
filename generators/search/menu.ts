import type { DictType, Feature } from '../../program/features.ts';
import { type Operation, operationOn } from '../operations.ts';
import type { Profile } from '../profile.ts';
import { bulk, scaffolding } from '../templates/core.ts';
import type { Template } from '../templates/template.ts';

/** The operations that programs on one type of dict choose from. */
export interface Menu {
  all: ReadonlySet<Template>;
  /** Those to which a dict's history matters. */
  main: Template[];
  /** By feature, so that a feature with many operations does not crowd out the others. */
  groups: Template[][];
  /** Those that take a second dict, in the same groups. */
  binary: Template[][];
  has(name: string): boolean;
  /** Those of them that have these names. */
  named(...names: string[]): Template[];
}

/** These bring a class or a function of their own, and a dict's history matters little to them. */
const MARGINAL: readonly Feature[] = ['subclassing', 'calls', 'mappingproxy'];

const BINARY = /^(a \W+ b|view \W+ view|view.isdisjoint\(view\)|\w.(update|subtract)\(mapping\))$/;

const [, , , , DELETE] = scaffolding;

/** Every program needs to delete, even where deleting a missing key is known to fail. */
const CAREFUL_DELETE: Template = {
  ...DELETE,
  make(b) {
    const key = b.key();
    return ['if', ['in', key, b.d], ['delitem', b.d, key]];
  },
};

function makeMenu({ templates: byType, avoided }: Profile, type: DictType): Menu {
  const offered = (byType.get(type) ?? []).filter((template) => !bulk.includes(template));
  const canAsk = offered.some(({ name }) => name === 'k in d');
  const templates = offered.flatMap((template) => {
    if (!avoided.has(operationOn(type, template.name) as Operation)) return template;
    if (template === DELETE) return canAsk ? CAREFUL_DELETE : [];
    return scaffolding.includes(template) ? template : [];
  });
  const groupOf = ({ feature }: Template): string => (MARGINAL.includes(feature) ? 'marginal' : feature);
  const groups = [...new Set(templates.map(groupOf))].map((group) =>
    templates.filter((template) => groupOf(template) === group),
  );
  // What a type adds to dict is what is new about it.
  const own = groups.filter(([{ feature }]) => feature === type);
  const main = templates.filter(({ feature }) => !MARGINAL.includes(feature));
  const byName = new Map(main.map((template) => [template.name, template]));
  return {
    all: new Set(templates),
    main,
    groups: [...groups, ...own, ...own, ...own],
    binary: groups
      .map((group) => group.filter(({ name }) => BINARY.test(name) && name !== 'a < b'))
      .filter(({ length }) => length > 0),
    has: (name) => byName.has(name),
    named: (...names) => names.flatMap((name) => byName.get(name) ?? []),
  };
}

const menus = new WeakMap<Profile, Map<DictType, Menu>>();

export function menuOf(profile: Profile, type: DictType): Menu {
  const byType = menus.get(profile) ?? new Map<DictType, Menu>();
  if (!byType.has(type)) menus.set(profile, byType.set(type, makeMenu(profile, type)));
  return byType.get(type) as Menu;
}
