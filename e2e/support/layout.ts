import { expect, type Page } from '@playwright/test';

/** Fails if the page scrolls sideways, as it is or with wide text. */
export async function expectToFit(page: Page, message?: string): Promise<void> {
  expect(await overflowing(page), message).toEqual([]);
  expect(await withWideText(page, () => overflowing(page)), message).toEqual([]);
}

/** The elements that make the page scroll sideways, or none if it fits. */
function overflowing(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    if (document.documentElement.scrollWidth <= innerWidth) return [];
    const outside = [...document.querySelectorAll('body *')].filter(
      (each) => each.getBoundingClientRect().right > innerWidth,
    );
    return (outside.length ? outside : [document.body]).map((each) => each.outerHTML.slice(0, 120));
  });
}

/** Measures with the letter spacing of WCAG 1.4.12, so that a narrow system font hides nothing. */
export async function withWideText<T>(page: Page, measure: () => Promise<T>): Promise<T> {
  await page.evaluate(() => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync('* { letter-spacing: 0.12em !important }');
    document.adoptedStyleSheets.push(sheet);
  });
  const result = await measure();
  await page.evaluate(() => void document.adoptedStyleSheets.pop());
  return result;
}
