// Tries each limit from both sides, in a heap of 1 GB. Arguments choose the cases whose names have one of them.
import { CASES } from '../test/support/limit-cases.js'
import { tryCase } from '../test/support/try-case.js'

const wanted = process.argv.slice(2)

for (const [name, [, fitting, refused]] of Object.entries(CASES)) {
  if (wanted.length > 0 && !wanted.some((part) => name.includes(part))) continue
  for (const [size, expected] of [
    [fitting, 'fits'],
    [refused, 'limit'],
  ]) {
    if (size === undefined) continue
    const { outcome, message, seconds } = tryCase(name, size, 1024)
    const fault = outcome === expected ? '' : `  EXPECTED ${expected}: ${message ?? ''}`
    console.log(
      `${name.padEnd(24)}${String(size).padStart(10)}  ${outcome.padEnd(6)}${seconds?.toFixed(1).padStart(6) ?? ''} s${fault}`,
    )
    if (fault) process.exitCode = 1
  }
}
