import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, onTestFinished } from 'vitest';
import { renderHtml } from '../../reports/html/page.ts';
import { project } from './project.ts';
import { need, onPath } from './pythons.ts';

/** One Chromium for the tests of a file, and the way to open a report's page in it. */
export function useBrowser() {
  let launched;
  afterAll(async () => (await launched)?.close());
  return async (context, report, options = {}) => {
    const executablePath = need(context, onPath('chromium') ?? onPath('chromium-browser'), 'Chromium');
    launched ??= chromium.launch({ executablePath, args: ['--disable-background-networking'] });
    const profile = await (await launched).newContext({
      permissions: ['clipboard-read', 'clipboard-write'],
      ...options,
    });
    onTestFinished(() => profile.close());
    const page = await profile.newPage();
    const trouble = [];
    page.on('request', (request) => request.url().startsWith('file:') || trouble.push(request.url()));
    page.on('pageerror', (error) => trouble.push(error.message));
    page.on('console', (message) => trouble.push(message.text()));
    const file = project().path('report.html');
    writeFileSync(file, renderHtml(report));
    await page.goto(pathToFileURL(file).href);
    return { page, trouble };
  };
}
