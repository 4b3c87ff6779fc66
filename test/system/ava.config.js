// The tests that need more than npm: programs from Debian, and the corpus beside the project. .ci/run sets them up.
export default { files: ['test/system/*.test.js'], timeout: '8m' }
