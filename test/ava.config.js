// For npm test. The settings in package.json run the same tests file by file, as in: npx ava test/features/text.test.js
export default { files: ['test/{features,properties}/all.js'], timeout: '5m' }
