// The tests that need more than npm: programs from Debian, and the corpus beside the project. .ci/run sets them up.
import { basename } from 'node:path'
import quick from '../ava.config.js'

/** These start first, so that no core waits for a long file at the end. */
const LONGEST = [
  'install',
  'properties',
  'images',
  'jest',
  'playground',
  'memory',
  'tagging',
  'svg',
  'package',
  'types',
  'unicode',
]

const rank = (file) => {
  const at = LONGEST.indexOf(basename(file, '.test.js'))
  return at < 0 ? LONGEST.length : at
}

export default {
  // As in npm test, each file has a process of its own, with more room for new objects.
  ...quick,
  files: ['test/system/*.test.js'],
  timeout: '8m',
  // Some files mostly wait for a server or the network, so two at a time would leave one of two cores idle.
  concurrency: 3,
  sortTestFiles: (a, b) => rank(a) - rank(b) || a.localeCompare(b),
  // ImageMagick's threads spin while they wait for a core.
  environmentVariables: { MAGICK_THREAD_LIMIT: '1' },
}
