import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { renderHtml } from '../../reports/html/page.ts';
import { mergeReports } from '../../reports/merge.ts';
import { feature, finding, leads, report } from '../reports/samples.ts';
import { useBrowser } from '../support/browser.ts';
import { project } from '../support/project.ts';

const open = useBrowser();

const many = Array.from({ length: 40 }, (_, at) =>
  finding({ id: `b${at}`, title: `len is off by ${at}`, expected: ['!KeyError'], ...leads('x') }),
);
const mine = {
  ...{ target: './mine.ts', targetVersion: '4.5.6', dictconformVersion: '7.8.9' },
  divergences: [
    finding({ id: 'c1', title: 'the text is wrong in order', program: [['repr', ['dict']]], feature: 'views' }),
    ...many,
    finding({ id: 'a1', title: 'popitem gives the wrong order', feature: 'views' }),
  ],
  known: [finding({ id: 'd1', title: 'a known one', feature: 'views' })],
  features: { core: feature(), views: feature(), copies: feature({ supported: 5, checks: 19 }) },
  notTested: [{ feature: 'copies', what: 'd.copy()', lacking: 'target', reason: '' }],
};
const other = { target: 'other', divergences: [finding({ id: 'e1', expected: ['!KeyError'] })] };
const both = report(mine, other);

const shownIds = (page) => page.locator('.finding:visible').evaluateAll((all) => all.map(({ dataset }) => dataset.id));

/** Whether the element is what a finger would meet at its top edge. */
const isInSight = (element) => {
  const { left, top, width } = element.getBoundingClientRect();
  return element.contains(document.elementFromPoint(left + width / 2, top + 2));
};

describe.each([
  ['wide', { viewport: { width: 1280, height: 800 } }],
  ['narrow', { viewport: { width: 360, height: 740 }, hasTouch: true }],
])('%s', (_, screen) => {
  test('it opens on the ranked list, folded, and names both versions', async (context) => {
    const { page, trouble } = await open(context, both, screen);
    const ids = await shownIds(page);
    expect([ids[0], ...ids.slice(-2)]).toEqual(['a1', 'c1', 'd1']);
    expect(await page.locator('.finding[open]').count()).toBe(0);
    expect(await page.locator('#a1 > summary').evaluate(isInSight)).toBe(true);
    expect(await page.locator('.top').textContent()).toContain('dictconform 7.8.9 on ./mine.ts 4.5.6');
    await page.click('#b0 > summary');
    expect([await page.evaluate(() => document.documentElement.scrollWidth), trouble]).toEqual([
      screen.viewport.width,
      [],
    ]);
  });

  test('filters are in the address, and survive a reload and Back', async (context) => {
    const { page } = await open(context, both, screen);
    await page.selectOption('[name=severity]', 'data');
    await page.selectOption('[name=status]', 'diverges');
    await page.locator('[name=search]').pressSequentially('nothing');
    await page.reload();
    expect([new URL(page.url()).search, await shownIds(page)]).toEqual([
      '?search=nothing&severity=data&status=diverges',
      [],
    ]);
    await page.goBack();
    await expect.poll(() => shownIds(page)).toEqual(['a1']);
    await page.goBack();
    await expect.poll(() => shownIds(page)).toEqual(['a1', 'd1']);
    await page.click('[type=reset]');
    expect([new URL(page.url()).search, (await shownIds(page)).length]).toEqual(['', 44]);
  });

  test("a cell's count is what it opens, known findings included", async (context) => {
    const { page } = await open(context, both, screen);
    await page.fill('[name=search]', 'popitem');
    for (const link of await page.locator('.matrix a').all()) {
      await link.click();
      expect((await shownIds(page)).length).toBe(Number.parseInt(await link.textContent(), 10));
      expect(await page.locator('.finding:visible > summary').first().evaluate(isInSight)).toBe(true);
    }
    expect(await page.locator('.matrix a').allTextContents()).toEqual(['40 findings', '1 finding', '3 findings']);
  });

  test('a feature says how much it covers, and a keyboard reaches what is missing', async (context) => {
    const { page } = await open(context, both, screen);
    const cell = page.locator('.matrix .limited');
    expect(await cell.innerText()).toMatch(/5 of 19 operations tested, none differs(?![\s\S]*d\.copy)/);
    await cell.locator('summary').press('Enter');
    expect(await cell.innerText()).toContain('d.copy()');
  });

  test('a link by id works in another merge, and past a filter', async (context) => {
    const { page } = await open(context, report(mine), screen);
    const hash = await page.locator('#b30 footer a').getAttribute('href');
    const merged = project().path('merged.html');
    writeFileSync(merged, renderHtml(mergeReports([report(other), report(mine)])));
    for (const rest of [hash, `?severity=data&target=gone${hash}`, `?${hash}-1`]) {
      await page.goto(pathToFileURL(merged).href + rest);
      await expect.poll(() => page.locator('#b30[open] > summary:focus').count()).toBe(1);
      expect(await page.locator('#b30 > summary').evaluate(isInSight)).toBe(true);
    }
  });

  test('search takes a phrase, passes over labels, scrolls to what matches, and says when nothing does', async (context) => {
    const { page } = await open(context, both, screen);
    const searched = (text) => page.fill('[name=search]', text).then(() => shownIds(page));
    expect([await searched('Wrong  order'), await searched('"wrong in order"')]).toEqual([['a1'], ['c1']]);
    for (const label of ['copy bug', 'where to look', 'in python']) expect(await searched(label)).toEqual([]);
    expect(await page.locator('#no-match').evaluate(isInSight)).toBe(true);
    await searched('');
    await page.evaluate(() => scrollTo(0, 1200));
    await page.locator('[name=search]').pressSequentially('len is');
    expect(await page.locator('.finding:visible > summary').first().evaluate(isInSight)).toBe(true);
  });

  test('focus is never under the bar', async (context) => {
    const { page } = await open(context, both, screen);
    await page.locator('#c1 > summary').focus();
    for (const key of [...Array(25).fill('Shift+Tab'), ...'kkkkkjj']) {
      await page.keyboard.press(key);
      expect(await page.locator(':focus').evaluate(isInSight)).toBe(true);
    }
  });

  test('the bug report is copied with both versions, and a refusal is not called copied', async (context) => {
    const { page } = await open(context, both, screen);
    await page.click('#a1 > summary');
    const button = page.locator('#a1 button');
    await button.click();
    await expect.poll(() => button.textContent()).toBe('Copied');
    expect(await page.evaluate(() => navigator.clipboard.readText())).toContain('dictconform 7.8.9 on ./mine.ts 4.5.6');
    await page.evaluate(() => {
      navigator.clipboard.writeText = () => Promise.reject(new Error('refused'));
      document.execCommand = () => false;
    });
    await button.click();
    await expect.poll(() => page.locator('#a1 textarea').inputValue()).toContain('popitem gives the wrong order');
    expect(await button.textContent()).toMatch(/refused/);
  });
});
