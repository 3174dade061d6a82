import { type DictAdapter, type MethodName, type Native, unsupported } from '../../adapter/target.ts';
import { sourceArguments } from './construction.ts';
import { Cursor } from './cursor.ts';
import { type Handlers, strict, withKeywords } from './evaluate.ts';
import { asBool, integerOf, isTruthy } from './host-values.ts';
import type { Machine, ViewKind } from './machine.ts';
import { observe } from './observe.ts';

const forward = (name: MethodName) => strict((machine, self, ...args) => machine.callForValue(self, name, ...args));

const view = (kind: ViewKind) => strict((machine, owner) => machine.view(owner, kind));

const bulk = (name: MethodName) =>
  withKeywords((machine, [self, ...args], keywords) => {
    const method = machine.methodOf(self, name);
    const adapter = machine.receiverOf(self)?.methods as DictAdapter;
    return machine.asValue(method(self, ...sourceArguments(machine, adapter, args, keywords)));
  });

const flag = (machine: Machine, given: Native): boolean[] => (given === undefined ? [] : [isTruthy(machine, given)]);

const listOf = (machine: Machine, items: Native, convert = (item: Native): Native => item): Native =>
  Array.isArray(items) ? machine.make('list', items.map(convert)) : items;

/** Methods and attributes of dicts, views and the family: each is one call of the target's. */
export const methods = {
  get: forward('get'),
  pop: forward('pop'),
  setdefault: forward('setdefault'),
  clear: forward('clear'),
  copy: forward('copy'),
  'copy.copy': forward('__copy__'),
  'copy.deepcopy': forward('__deepcopy__'),
  total: forward('total'),
  new_child: forward('new_child'),
  parents: forward('parents'),
  update: bulk('update'),
  subtract: bulk('subtract'),
  keys: view('keys'),
  values: view('values'),
  items: view('items'),
  mapping: view('mapping'),
  default_factory: strict((machine, self) => machine.call(self, 'default_factory') ?? machine.make('none', null)),
  'default_factory=': strict((machine, self, factory) =>
    machine.call(self, 'set_default_factory', machine.read(factory)?.kind === 'none' ? null : factory),
  ),
  data: forward('data'),
  maps: strict((machine, self) => listOf(machine, machine.call(self, 'maps'))),
  elements: strict((machine, self) => Cursor.over(machine.call(self, 'elements'))),
  isdisjoint: strict((machine, self, other) =>
    asBool(machine, machine.call(self, 'isdisjoint', machine.asOperand(other))),
  ),

  popitem: withKeywords((machine, [self], keywords) => {
    const receiver = machine.receiverOf(self);
    if (keywords.size > 0 && (receiver?.definition?.base ?? receiver?.type) !== 'OrderedDict')
      unsupported('keyword arguments');
    return machine.pairOf(machine.callForValue(self, 'popitem', ...flag(machine, keywords.get('last'))));
  }),

  move_to_end: withKeywords((machine, [self, key, last], keywords) =>
    machine.callForValue(
      self,
      'move_to_end',
      key,
      ...flag(machine, keywords.has('last') ? keywords.get('last') : last),
    ),
  ),

  most_common: strict((machine, self, ...limit) => {
    const counts = limit
      .filter((given) => machine.read(given)?.kind !== 'none')
      .map((given) => integerOf(machine, given));
    return listOf(machine, machine.call(self, 'most_common', ...counts), machine.pairOf);
  }),

  hash: strict((machine, self) => machine.call(self, '__hash__')),

  match(node, scope) {
    const { machine } = scope;
    const found = machine.call(scope.evaluate(node[1]), 'match', scope.evaluateFrom(node, 3), node[2]);
    machine.printed.push(found ? observe(machine, listOf(machine, found)) : 'None');
  },
} satisfies Handlers;
