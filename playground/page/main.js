/* global document, location, Option, Worker */
import { javascript } from '@codemirror/lang-javascript'
import { basicSetup, EditorView } from 'codemirror'
import { pagesIn } from './pages.js'

/** In milliseconds: how long typing must pause, and how long code may run. */
const [PAUSE, PATIENCE] = [400, 60_000]

const ui = Object.fromEntries(Array.from(document.querySelectorAll('[id]'), (element) => [element.id, element]))
const showPages = pagesIn(ui.pages)

/** The latest run, and the files of the last one that gave any. */
let [running, files] = [new AbortController(), []]

function setStatus(state, text) {
  ui.status.dataset.state = state
  ui.status.value = text
}

function showMessages(errors, warnings = []) {
  const item = (className) => (textContent) => Object.assign(document.createElement('li'), { className, textContent })
  ui.messages.replaceChildren(...errors.map(item('error')), ...warnings.map(item('warning')))
  ui.pages.classList.toggle('stale', errors.length > 0)
  ui.download.hidden = errors.length > 0
  if (errors.length > 0) setStatus('failed', 'Failed')
}

async function showFile(signal) {
  const file = files[ui.files.selectedIndex]
  const { name, bytes, error, warnings } = file
  showMessages(error ? [error] : [], warnings)
  if (error) return
  URL.revokeObjectURL(ui.download.href)
  ui.download.href = URL.createObjectURL(new Blob([bytes], { type: 'application/pdf' }))
  ui.download.download = `${name === 'default' ? ui.examples.value : name}.pdf`
  const count = await showPages(bytes, () => !signal.aborted && file === files[ui.files.selectedIndex])
  if (count) setStatus('done', `${count} ${count === 1 ? 'page' : 'pages'}, ${Math.ceil(bytes.length / 1000)} kB`)
}

function runInWorker(script, signal) {
  const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }))
  const worker = new Worker(url, { type: 'module' })
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data)
    worker.onerror = ({ message }) => resolve({ errors: [message] })
    signal.onabort = () => reject(signal.reason)
    setTimeout(resolve, PATIENCE, { errors: [`The code was ended after ${PATIENCE / 1000} seconds.`] })
    worker.postMessage({ outlined: ui.outlined.checked })
  }).finally(() => (worker.terminate(), URL.revokeObjectURL(url)))
}

async function run(signal) {
  const response = await fetch('/bundle', { method: 'POST', body: editor.state.doc.toString(), signal })
  const bundle = await response.json()
  const result = bundle.errors ? bundle : await runInWorker(bundle.script, signal)
  if (result.errors) return showMessages(result.errors)
  files = result.files
  const chosen = ui.files.value
  ui.files.replaceChildren(...files.map(({ name }) => new Option(name, name, false, name === chosen)))
  ui.files.parentElement.hidden = files.length < 2
  await showFile(signal)
}

const reporting = (work, { signal }) => work(signal).catch((error) => signal.aborted || showMessages([String(error)]))

function runAfter(pause) {
  running.abort()
  const own = (running = new AbortController())
  setStatus('running', 'Running…')
  setTimeout(() => own.signal.aborted || reporting(run, own), pause)
}

const onChange = EditorView.updateListener.of(({ docChanged }) => docChanged && runAfter(PAUSE))
const editor = new EditorView({ parent: ui.code, extensions: [basicSetup, javascript(), onChange] })

const hello = { name: 'hello', code: await (await fetch('/files/playground/page/hello.js')).text() }
const examples = [hello, ...(await (await fetch('/examples')).json())]

function openExample() {
  const { name, code } = examples[ui.examples.selectedIndex]
  location.hash = name
  ui.pages.scrollTop = 0
  editor.dispatch({
    changes: { from: 0, to: editor.state.doc.length, insert: code },
    selection: { anchor: 0 },
    scrollIntoView: true,
  })
  runAfter(0)
}

ui.examples.append(...examples.map(({ name }) => new Option(name, name, false, `#${name}` === location.hash)))
ui.examples.onchange = openExample
ui.files.onchange = () => reporting(showFile, running)
ui.outlined.onchange = () => runAfter(0)
openExample()
