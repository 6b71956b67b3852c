import type { Locator, Page } from 'playwright-core';

export const press = (within: Page | Locator, name: string) =>
  within.getByRole('button', { name, exact: true }).click();
export const follow = (page: Page, name: string) =>
  page.getByRole('link', { name, exact: true }).click();
export const sees = (within: Page | Locator, text: string | RegExp) =>
  within.getByText(text).first().waitFor();
export const choose = (within: Page | Locator, name: string, label: string) =>
  within.getByRole('combobox', { name }).selectOption({ label });

export async function fill(within: Page | Locator, values: Record<string, string | number>) {
  for (const [label, value] of Object.entries(values)) {
    const field = within.getByLabel(label).filter({ visible: true }).first();
    await field.fill(String(value));
    await field.blur();
  }
}

export async function submit(page: Page, action: string) {
  const button = page.getByRole('dialog').getByRole('button', { name: action, exact: true });
  await button.click();
  await button.waitFor({ state: 'detached' });
}
