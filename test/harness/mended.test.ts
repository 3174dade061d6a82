import { expect, test } from 'vitest';
import { check } from '../../harness/check.ts';
import { classTarget } from '../../targets/adapter/classes.ts';
import PlainDict from '../fixtures/plain-dict.ts';
import { project } from '../support/project.ts';

const missing = (...values) => ({
  name: 'mine',
  ...classTarget(
    class extends PlainDict {
      get(key, fallback) {
        const value = super.get(key, fallback);
        return values.includes(value) ? fallback : value;
      }
    },
  ),
});

test('a finding is not mended while it shows in another form', async () => {
  const options = { only: ['access/get-k-default/value'], cases: project().path('cases') };
  const said = [];
  const checked = async (target) => (await check(target, { ...options, onMended: ({ id }) => said.push(id) })).runs[0];
  const [{ id }] = (await checked(missing(0, ''))).divergences;
  const partly = await checked(missing(''));
  expect([partly.divergences.map((finding) => finding.id), partly.mended, said]).toEqual([[id], undefined, []]);
  expect([(await checked(missing())).mended, said]).toMatchObject([[{ id }], [id]]);
});
