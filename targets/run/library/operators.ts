import type { Node } from '../../../program/types.ts';
import { type Method, type MethodName, type Native, unsupported } from '../../adapter/target.ts';
import { END, Range } from './cursor.ts';
import { type Handler, type Handlers, type Scope, strict } from './evaluate.ts';
import {
  type Arithmetic,
  areEqual,
  asBool,
  calculate,
  integerOf,
  isSameObject,
  isSameOrEqual,
  isTruthy,
  order,
} from './host-values.ts';
import type { Machine } from './machine.ts';
import { Raised } from './signals.ts';

type Binary = (machine: Machine, left: Native, right: Native) => Native;

/** The target's operator when either operand is its own; `onValues` when both are plain values. */
const binary =
  (name: MethodName, reflected: MethodName | undefined, onValues?: Binary): Binary =>
  (machine, left, right) => {
    const receiver = machine.receiverOf(left);
    // No mapping but a Counter has &, - or ^, so Python asks the view.
    const isLeftToView = receiver && !receiver.isView && /^__(and|sub|xor)__$/.test(name) && machine.isView(right);
    if (receiver && !isLeftToView) return asBool(machine, machine.call(left, name, machine.asOperand(right)));
    if (reflected && machine.receiverOf(right)) {
      return asBool(machine, machine.call(right, reflected, machine.asOperand(left)));
    }
    if (machine.isForeign(left) && !/^__(eq|ne)__$/.test(name)) throw new Raised('TypeError');
    return onValues ? asBool(machine, onValues(machine, left, right)) : unsupported(`value.${name}`);
  };

/** Between views these give a set, which only a target that has sets can be asked for. */
const setOperation =
  (operate: Binary): Binary =>
  (machine, left, right) => {
    const isOnView = machine.isView(left) || machine.isView(right);
    return isOnView && !machine.values.set ? unsupported('set values') : operate(machine, left, right);
  };

const arithmetic =
  (symbol: Arithmetic): Binary =>
  (machine, left, right) =>
    calculate(machine, symbol, left, right);

function ordering(name: MethodName, reflected: MethodName, holds: (sign: number) => boolean): Handler {
  const compare = binary(name, reflected, (machine, left, right) => holds(order(machine, left, right)));
  return strict((machine, left, right) => {
    try {
      return compare(machine, left, right);
    } catch (thrown) {
      // The mirrored method words its error for the mirrored operator, which is no fault of the target's.
      const isMirrored = !machine.receiverOf(left) && (thrown as Error)?.name === 'TypeError';
      throw isMirrored ? new Raised('TypeError') : thrown;
    }
  });
}

function indexIn(machine: Machine, { length }: readonly Native[], key: Native): number {
  const index = integerOf(machine, key);
  if (index >= length || index < -length) throw new Raised('IndexError');
  return index;
}

function elementOf(machine: Machine, owner: Native, key: Native): Native {
  if (machine.read(owner)?.kind === 'int') throw new Raised('TypeError');
  const items = machine.itemsOf(owner) ?? machine.lacks(owner, '[] on this value');
  return items.at(indexIn(machine, items, key));
}

/** A list can be changed in place only if it is an array itself: a codec may read it as a copy. */
function itemChanger(machine: Machine, owner: Native, name: '__setitem__' | '__delitem__'): Method {
  const list = machine.receiverOf(owner) ? undefined : machine.read(owner);
  if (list?.kind !== 'list' || list.value !== owner) return machine.methodOf(owner, name);
  return (_, key, ...replacement) => owner.splice(indexIn(machine, owner, key), 1, ...replacement);
}

const itemGetter = (machine: Machine, owner: Native): Method =>
  machine.receiverOf(owner) ? machine.methodOf(owner, '__getitem__') : (_, key) => elementOf(machine, owner, key);

function contains(machine: Machine, item: Native, owner: Native): Native {
  if (machine.receiverOf(owner)) return asBool(machine, machine.call(owner, '__contains__', item));
  if (!machine.itemsOf(owner) && machine.read(owner)) unsupported('`in` on this value');
  const cursor = machine.iterate(owner);
  let found = cursor.take();
  while (found !== END && !isSameOrEqual(machine, found, item)) found = cursor.take();
  return machine.make('bool', found !== END);
}

function length(machine: Machine, owner: Native): Native {
  if (machine.receiverOf(owner)) {
    const size = machine.call(owner, '__len__');
    return typeof size === 'bigint' || Number.isInteger(size) ? machine.makeInt(size) : size;
  }
  const plain = machine.read(owner);
  // A repr may be longer than any iterator is allowed to be.
  if (plain?.kind === 'str') return machine.makeInt([...plain.value].length);
  const isSized = owner instanceof Range || plain || machine.itemsOf(owner);
  return machine.makeInt(isSized ? machine.iterate(owner).drain().length : machine.lacks(owner, 'len of this value'));
}

const append = (machine: Machine, list: Native, item: Native): void =>
  ((machine.read(list)?.kind === 'list' && machine.values.list?.append) || machine.lacks(list, 'list.append'))(
    list,
    item,
  );

function extend(machine: Machine, list: Native, source: Native): void {
  // What came before a failure stays; only a list that is its own source is read first.
  const cursor = machine.iterate(source);
  for (const item of list === source ? cursor.drain() : cursor) append(machine, list, item);
}

const inPlace =
  (name: MethodName, symbol?: Arithmetic): Binary =>
  (machine, left, right) => {
    const receiver = machine.receiverOf(left);
    // A dict that is a value may be met by `d[k] += 1`, and has no such operator in Python either.
    if (receiver?.type === 'dict' && symbol && !receiver.methods[name]) throw new Raised('TypeError');
    if (receiver) return machine.call(left, name, machine.asSource(right));
    if (symbol !== '+' || machine.read(left)?.kind !== 'list') {
      return calculate(machine, symbol ?? unsupported(`value.${name}`), left, right);
    }
    extend(machine, left, right);
    return left;
  };

const onRegister =
  (operate: Binary): Handler =>
  (node, scope) =>
    scope.bind(node[1], operate(scope.machine, scope.evaluate(node[1]), scope.evaluate(node[2])));

const onItem = (operate: Binary) => (node: Node, scope: Scope) => {
  const { machine } = scope;
  const [owner, key] = [scope.evaluate(node[1]), scope.evaluate(node[2])];
  const item = itemGetter(machine, owner)(owner, key);
  const changed = operate(machine, machine.asValue(item), scope.evaluate(node[3]));
  itemChanger(machine, owner, '__setitem__')(owner, key, changed);
};

const unary = (name: MethodName, sign: number): Handler =>
  strict((machine, operand) =>
    machine.receiverOf(operand) ? machine.call(operand, name) : calculate(machine, '*', operand, machine.makeInt(sign)),
  );

const negated = (machine: Machine, answer: Native): Native => machine.make('bool', !isTruthy(machine, answer));

export const operators = {
  getitem(node, scope) {
    const owner = scope.evaluate(node[1]);
    const key = scope.evaluate(node[2]);
    return scope.machine.asValue(itemGetter(scope.machine, owner)(owner, key));
  },
  setitem(node, scope) {
    // Python evaluates the right-hand side of an assignment first.
    const value = scope.evaluate(node[3]);
    const owner = scope.evaluate(node[1]);
    const key = scope.evaluate(node[2]);
    itemChanger(scope.machine, owner, '__setitem__')(owner, key, value);
  },
  delitem(node, scope) {
    const owner = scope.evaluate(node[1]);
    const key = scope.evaluate(node[2]);
    itemChanger(scope.machine, owner, '__delitem__')(owner, key);
  },
  in: strict(contains),
  'not in': strict((machine, item, owner) => negated(machine, contains(machine, item, owner))),
  len: strict(length),
  bool: strict((machine, value) => machine.make('bool', isTruthy(machine, value))),
  not: strict(negated),
  is: strict((machine, left, right) => machine.make('bool', isSameObject(machine, left, right))),
  'is not': strict((machine, left, right) => machine.make('bool', !isSameObject(machine, left, right))),

  '==': strict(binary('__eq__', '__eq__', areEqual)),
  '!=': strict(binary('__ne__', '__ne__', (machine, left, right) => !areEqual(machine, left, right))),
  '<': ordering('__lt__', '__gt__', (sign) => sign < 0),
  '<=': ordering('__le__', '__ge__', (sign) => sign <= 0),
  '>': ordering('__gt__', '__lt__', (sign) => sign > 0),
  '>=': ordering('__ge__', '__le__', (sign) => sign >= 0),

  '|': strict(setOperation(binary('__or__', '__ror__'))),
  '&': strict(setOperation(binary('__and__', '__rand__'))),
  '^': strict(setOperation(binary('__xor__', '__rxor__'))),
  '-': strict(setOperation(binary('__sub__', '__rsub__', arithmetic('-')))),
  '+': strict(binary('__add__', undefined, arithmetic('+'))),
  '*': strict(arithmetic('*')),
  '%': strict(arithmetic('%')),
  negate: unary('__neg__', -1),
  plus: unary('__pos__', 1),

  '|=': onRegister(inPlace('__ior__')),
  '&=': onRegister(inPlace('__iand__')),
  '^=': onRegister(inPlace('__ixor__')),
  '+=': onRegister(inPlace('__iadd__', '+')),
  '-=': onRegister(inPlace('__isub__', '-')),
  'item+=': onItem(inPlace('__iadd__', '+')),
  'item-=': onItem(inPlace('__isub__', '-')),

  append: strict((machine, list, item) => {
    append(machine, list, item);
    return machine.make('none', null);
  }),
  extend: strict((machine, list, source) => machine.asValue(extend(machine, list, source))),
  add: strict((machine, set, item) => {
    ((machine.read(set)?.kind === 'set' && machine.values.set?.add) || machine.lacks(set, 'set.add'))(set, item);
    return machine.make('none', null);
  }),
  slice: strict((machine, owner, ...bounds) => {
    const items = machine.itemsOf(owner) ?? unsupported('a slice of this value');
    const [start, stop] = bounds.map((bound) =>
      machine.read(bound)?.kind === 'none' ? undefined : integerOf(machine, bound),
    );
    return machine.make(machine.read(owner)?.kind ?? 'tuple', items.slice(start, stop));
  }),
} satisfies Handlers;
