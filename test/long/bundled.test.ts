// One run of every bundled target serves both the tests of their findings and those of the page.
import { beforeAll, expect, test } from 'vitest';
import { check } from '../../harness/check.ts';
import { checkDocument } from '../../harness/files/read.ts';
import { renderJunit } from '../../reports/junit.ts';
import { bundledNames } from '../../targets/bundled/index.ts';
import { useBrowser } from '../support/browser.ts';
import { unconfirmed } from '../support/confirm.ts';
import { HOSTILE, hostileReport } from '../support/hostile.ts';
import { findAnyPython, need } from '../support/pythons.ts';

const open = useBrowser();

let report;
const announced = [];
const findingsOf = (name) => report.runs.find(({ target }) => target === name).divergences;

beforeAll(async () => {
  const onFinding = ({ where }, { target }) => announced.push({ target, where });
  report = await check(bundledNames, { runs: 2500, timeout: 2, maxFindings: 10, onFinding });
});

test('the report fits its schema', async () => {
  expect(await checkDocument('report', JSON.parse(JSON.stringify(report)), 'report')).toEqual(report);
});

test("an interpreter's finding is announced with its place in the source", () => {
  expect(announced).toContainEqual({ target: 'brython', where: expect.any(Array) });
});

test.each(Object.entries({ skulpt: 5, brython: 9, monty: 8, micropython: 6, rapydscript: 8, pycollections: 6 }))(
  '%s has at least %i findings',
  (name, count) => {
    expect(findingsOf(name).filter(({ flaky }) => !flaky).length).toBeGreaterThanOrEqual(count);
  },
);

test.for(['skulpt', 'brython'])('each finding for %s shows with no harness in between', async (name, context) => {
  expect(await unconfirmed(name, findingsOf(name), need(context, findAnyPython(), 'CPython'))).toEqual([]);
});

test('the page filters, searches, links and copies, with no network', async (context) => {
  const { page, trouble } = await open(context, report);
  const visible = () => page.locator('.finding:visible').count();
  expect(await visible()).toBe(report.runs.flatMap(({ divergences }) => divergences).length);
  expect(await page.locator('.matrix thead th').allTextContents()).toEqual(['Feature', ...bundledNames]);

  await page.selectOption('[name=target]', { label: 'map' });
  expect(await visible()).toBe(findingsOf('map').length);
  await page.locator('h1').click();
  await page.keyboard.press('/');
  await page.keyboard.type('unhashable');
  expect(await visible()).toBe(1);
  await page.locator('.finding:visible > summary').click();
  await page.locator('.finding:visible button').click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain('```python\nd = {}\n');

  await page.fill('[name=search]', '');
  await page.selectOption('[name=target]', { label: 'brython' });
  const [first, second] = findingsOf('brython');
  await page.evaluate((hash) => location.assign(`#${hash}`), first.id);
  await page.waitForFunction((id) => document.activeElement.parentElement.dataset.id === id, first.id);
  await page.keyboard.press('j');
  expect(await page.evaluate(() => document.activeElement.parentElement.dataset.id)).toBe(second.id);

  await page.locator('.matrix a[href*="target=map&feature=core"]').click();
  expect(await visible()).toBe(findingsOf('map').filter(({ feature }) => feature === 'core').length);
  expect(trouble).toEqual([]);
});

test("the page fits a phone's width, and follows the colour scheme", async (context) => {
  const { page } = await open(context, report, { viewport: { width: 360, height: 740 }, colorScheme: 'dark' });
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(await background()).toBe('rgb(15, 19, 25)');
  await page.click('#theme');
  expect(await background()).toBe('rgb(247, 248, 250)');
});

test('hostile text stays text in the page and in the XML', async (context) => {
  const { page, trouble } = await open(context, hostileReport());
  expect(await page.locator('.finding h3').textContent()).toContain(HOSTILE.slice(0, 30));
  expect([await page.locator('script').count(), await page.locator('img').count(), trouble]).toEqual([1, 0, []]);
  const parse = (xml) => {
    const parsed = new DOMParser().parseFromString(xml, 'text/xml');
    return [parsed.querySelector('parsererror'), parsed.querySelector('failure').getAttribute('message')];
  };
  expect(await page.evaluate(parse, renderJunit(hostileReport()))).toEqual([
    null,
    expect.stringContaining(HOSTILE.slice(0, 30)),
  ]);
});
