import { describe, expect, test } from 'vitest';
import { DefaultDict, Dict, OrderedDict } from '../../../../targets/reference/index.ts';
import { useFaultyDicts } from '../../../support/faulty.ts';
import { isPlain, matchKeys, onDict, wrap } from '../../../zoo/mutant.ts';

const findingsOf = useFaultyDicts();

const sizeOffFrom = (size) => () => onDict('__len__', (len) => len() + Number(len() >= size));
const falsyGet = () => onDict('get', (get, _, key, fallback) => get(key, fallback) || fallback);
const trueIsApart = () => matchKeys((stored, probe) => (typeof stored === typeof probe ? undefined : false));
const caseless = () => matchKeys((stored, probe) => (stored === 'A' && probe === 'a') || undefined);
const sharedCopy = () => onDict('copy', (copy, dict) => Object.assign(copy(), isPlain(dict) && { table: dict.table }));
const getAfterDelete = () => {
  onDict('__delitem__', (remove, dict, key) => {
    remove(key);
    dict.hasHole = true;
  });
  onDict('get', (get, dict, ...args) => (dict.hasHole ? null : get(...args)));
};

describe('shrinking', () => {
  test('leaves nothing that the fault does not need', async () => {
    const noisy = "e = {1: 2}\nd = dict([((1, 2), 0), ('q', 5)])\ne.clear()\nd['z'] = e\nprint(d.get((1, 2), 'x'))";
    expect(await findingsOf(falsyGet, noisy)).toMatchObject([{ python: "d = {'a': 0}\nprint(d.get('a'))\n" }]);
  });

  test('trades a method that is called on its class for the plain call', async () => {
    const [{ python }] = await findingsOf(falsyGet, "d = {'a': 0}\nprint(dict.get(d, 'a'))");
    expect(python).toBe("d = {'a': 0}\nprint(d.get('a'))\n");
  });

  test('keeps the dict in the step that differs, and no idle one beside it', async () => {
    const [{ python }] = await findingsOf(caseless, "d = {'x': 1}\nprint(d.keys() | set(['A', 'a']))");
    expect(python).toMatch(/print\(.*\b(d|dict)\b/);
  });

  test('shows a finding by its smallest form, though a longer one has more ordinary keys', async () => {
    const head = (text) => String(text).split('\0')[0];
    const cutAtNul = () => matchKeys((stored, probe) => head(stored) === head(probe) || undefined);
    const long = 'ab\\0'.repeat(9);
    const snippets = ["d = {'a': 1}\nprint('a\\0' in d)", `d = {'${long}a': 1, '${long}b': 1}\nprint(list(d.items()))`];
    expect(await findingsOf(cutAtNul, ...snippets)).toMatchObject([{ python: "d = {'a': 1}\nprint('a\\x00' in d)\n" }]);
  });

  test('writes a long text as a product', async () => {
    const blindToLong = () => onDict('get', (get, _, key) => (key.length >= 5000 ? null : get(key)));
    const [{ python }] = await findingsOf(blindToLong, "d = {'x' * 9000: 1}\nprint(d.get('x' * 9000))");
    expect(python).toBe("d = {'x' * 5000: 1}\nprint(d.get('x' * 5000))\n");
  });

  test('ends at the exact size', async () => {
    const [{ python, title }] = await findingsOf(
      sizeOffFrom(1000),
      'd = {}\nfor i in range(3000): d[i] = i\nprint(len(d))',
    );
    expect([python, title]).toEqual([
      expect.stringContaining('range(1000)'),
      expect.stringContaining('from 1,000 entries'),
    ]);
  });
});

describe('a title', () => {
  test('blames no key when any key would do, and names the step that matters', async () => {
    const [{ title }] = await findingsOf(getAfterDelete, "d = {'\\n': 1, 'x': 2}\ndel d['x']\nprint(d.get('\\n'))");
    expect(title).toMatch(/^d\.get\('[ab]'\) gives None, not 1 after del d\['[ab]'\]$/);
  });

  test('tells keys that are confused from keys that are parted', async () => {
    const [confused] = await findingsOf(caseless, "d = {'A': 1}\nprint('a' in d)");
    const [parted] = await findingsOf(trueIsApart, 'd = {1: 1}\nprint(True in d)');
    expect([confused.title, parted.title]).toEqual(["'A' and 'a' are the same key", 'True and 1 are separate keys']);
  });

  test('blames no one type of key when all but str fail', async () => {
    const onlyText = () => onDict('get', (get, _, key) => (typeof key === 'string' ? get(key) : null));
    const [{ title }] = await findingsOf(onlyText, 'd = {7: 1}\nprint(d.get(7))');
    expect(title).toMatch(/with a key that is no str$/);
  });

  test('names the base and the override of a subclass, and no method that the fault can do without', async () => {
    const overridden = () => onDict('get', (_, dict, key) => dict.__getitem__(key));
    const methods = '    def __getitem__(self, key): return 9\n    def keys(self): return []\n';
    const [{ title }] = await findingsOf(overridden, `class C(dict):\n${methods}d = C(a=1)\nprint(d.get('a'))`);
    expect(title).toMatch(/^A subclass of dict with __getitem__: /);
  });

  test('quotes a result as its Python prints it', async () => {
    const plainCopy = () => wrap(DefaultDict.prototype, 'copy', () => new Dict());
    const [{ title }] = await findingsOf(plainCopy, 'from collections import defaultdict\nprint(defaultdict().copy())');
    expect(title).toContain('gives {}, not defaultdict(None, {})');
  });

  test('names a kind of value only if all of that kind fail', async () => {
    const [{ title }] = await findingsOf(falsyGet, "d = {'a': ''}\nprint(d.get('a', 5))");
    expect(title).toContain('with a falsy value');
  });
});

describe('grouping', () => {
  test('gives one finding for a step that leaves a dict wrong, however that shows', async () => {
    const shared = "d = {'a': 1}\ne = d.copy()\n";
    const snippets = ["d['b'] = 2\nprint(len(e))", "del e['a']\nprint(d['a'])", "d.pop('a')\nprint(list(e))"];
    expect(await findingsOf(sharedCopy, ...snippets.map((rest) => shared + rest))).toHaveLength(1);
  });

  test('gives one finding for a wrong result, however it is used later', async () => {
    const plainCopy = () => wrap(OrderedDict.prototype, 'copy', (_, dict) => new Dict(dict));
    const start = 'from collections import OrderedDict\nd = OrderedDict(a=1, b=2)\n';
    const snippets = ['print(d.copy())', 'e = d.copy()\nprint(e == OrderedDict(b=2, a=1))'];
    expect(await findingsOf(plainCopy, ...snippets.map((rest) => start + rest))).toHaveLength(1);
  });

  test('calls nothing flaky that needs an earlier wrong reading', async () => {
    const taking = () => onDict('get', (_, dict, key) => dict.pop(key, 5) + 1);
    const findings = await findingsOf(taking, "d = {'a': 1}\nprint(d.get('a'))\nprint(len(d))");
    expect(findings.map(({ flaky, python }) => [flaky, python.includes('.get(')])).toEqual([[undefined, true]]);
  });

  test('keeps unrelated faults apart', async () => {
    const snippets = ['d = {1: 0}\nprint(d.get(1))', 'd = {1: 0}\nprint(d.get(True, 4), True in d)'];
    expect(await findingsOf([falsyGet, trueIsApart], ...snippets)).toHaveLength(2);
  });

  test('does not assume for Counter what was found in dict', async () => {
    const counter = 'from collections import Counter\nprint(len(Counter([1, True])))';
    const findings = await findingsOf(trueIsApart, 'd = {1: 1}\nprint(True in d)', counter);
    expect(findings.flatMap((finding) => [finding, ...(finding.symptoms ?? [])]).map(({ feature }) => feature)).toEqual(
      ['core', 'Counter'],
    );
  });

  test('gives a fault the same id from any program that shows it', async () => {
    const [first] = await findingsOf(falsyGet, "d = {'k': 0}\nprint(d.get('k'))");
    const [second] = await findingsOf(falsyGet, "d = dict.fromkeys([7, 8], False)\nd[9] = 1\nprint(d.get(8, 'no'))");
    expect(second.id).toBe(first.id);
  });

  test('gives the same findings in whichever order the failures are met', async () => {
    const snippets = [
      'from collections import Counter\nprint(len(Counter([1, True])))',
      "d = dict.fromkeys([7, 8], '')\nprint(d.get(8, 'no'))",
      'd = {}\nd.update([(True, 1), (1, 2)])\nprint(len(d))',
      "d = {'a': 0}\nprint(d.get('a'))",
    ];
    const idsOf = async (order) => (await findingsOf([falsyGet, trueIsApart], ...order)).map(({ id }) => id).sort();
    const ids = await idsOf(snippets);
    expect([ids.length, await idsOf(snippets.toReversed())]).toEqual([2, ids]);
  });

  test('shows a fault by its most harmful and most ordinary program, and gives it the worst severity', async () => {
    const callsMissing = () =>
      onDict('get', (get, dict, ...args) => (dict.__missing__ ? dict.__getitem__(args[0]) : get(...args)));
    const raising = "class C(dict):\n    def __missing__(self, key): raise IndexError\nprint(C().get('a'))";
    const common = "from collections import defaultdict\nprint(defaultdict(int).get('a'))";
    expect(await findingsOf(callsMissing, raising, common)).toMatchObject([
      { severity: 'data', python: expect.stringContaining('defaultdict'), symptoms: [{ severity: 'crash' }] },
    ]);
  });

  test('does not let a fault in storing one value explain away other inserts', async () => {
    const lost = () =>
      onDict('__setitem__', (store, _, key, value) => store(key, key === 'b' && value === 6 ? null : value));
    const dropped = () => onDict('__setitem__', (store, dict, key, value) => dict.__len__() > 2 || store(key, value));
    const snippets = ["d = {}\nd['b'] = 6\nprint(d['b'])", "d = {'a': 1, 'b': 1, 'c': 1}\nd['e'] = 2\nprint(len(d))"];
    expect(await findingsOf([lost, dropped], ...snippets)).toHaveLength(2);
  });
});
