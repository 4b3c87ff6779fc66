import { readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { bundleWith, EXAMPLES } from './bundle.js'

async function inspect(name) {
  const code = await readFile(join(EXAMPLES, name), 'utf8')
  const runs = await bundleWith(code, { entryPoints: [join(EXAMPLES, name)], packages: 'external' }).then(
    () => true,
    () => false,
  )
  return { name, code, runs: runs && /^export /m.test(code) }
}

/** The examples that a browser can run. One that others import and `npm start` does not is only a part of theirs. */
export async function findExamples() {
  const all = await Promise.all((await readdir(EXAMPLES)).filter((name) => name.endsWith('.js')).map(inspect))
  const isWhole = ({ name }) => {
    const users = all.filter(({ code }) => code.includes(`'./${name}'`))
    return users.length === 0 || users.some((user) => user.name === 'build.js')
  }
  return all.filter((one) => one.runs && isWhole(one)).map(({ name, code }) => ({ name: name.slice(0, -3), code }))
}
