import { execFileSync } from 'node:child_process'

export const QUIET =
  '--disable-gpu --no-first-run --disable-background-networking --disable-component-update --disable-sync'

/** Prints a page of a folder to a PDF beside it. The folder gets Chromium's profile too. */
export function printWithChromium(cwd, page, pdf) {
  const sandbox = process.getuid?.() === 0 ? '--no-sandbox ' : ''
  const print = `--virtual-time-budget=20000 --no-pdf-header-footer --print-to-pdf=${pdf}`
  execFileSync('chromium', `--headless ${sandbox}${QUIET} --user-data-dir=profile ${print} ${page}`.split(' '), {
    cwd,
    stdio: 'ignore',
  })
}
