// For npm test. The settings in package.json run the same tests file by file, as in: npx ava test/features/text.test.js
export default {
  files: ['test/{features,properties}/all.js'],
  timeout: '3m',
  // A process can be given more room for new objects, which spares the garbage collector. A thread cannot.
  workerThreads: false,
  nodeArguments: ['--max-semi-space-size=64'],
}
