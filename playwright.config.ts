import { defineConfig } from '@playwright/test';

export default defineConfig<object, { host: string }>({
  testDir: 'test/e2e',
  outputDir: `${process.env.UNDULAR_OUT ?? '.'}/test-results`,
  timeout: 120_000,
  expect: { timeout: 60_000 },
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'dot',
  projects: [
    { name: 'browser', use: { host: 'browser' } },
    { name: 'electron', use: { host: 'electron' } },
  ],
});
