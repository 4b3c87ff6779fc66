import { chromium } from 'playwright-core'
import { QUIET } from '../../scripts/chromium.js'
import { run } from './programs.js'

/** A tab of headless Chromium that closes when the test ends, and the errors that nothing in it has caught. */
export async function openTab(t) {
  const executablePath = run('which', ['chromium']).trim()
  const browser = await chromium.launch({ executablePath, args: QUIET.split(' ') })
  t.teardown(() => browser.close())
  const tab = await browser.newPage({ viewport: { width: 1400, height: 850 } })
  tab.setDefaultTimeout(120_000)
  const errors = []
  tab.on('pageerror', (error) => errors.push(error.message))
  return { tab, errors }
}
