import { once } from 'node:events'
import { createServer, type ServerResponse } from 'node:http'
import { describeThrown, fail } from '../../core/errors.js'
import type { Outcome } from '../batch/plan.js'

const LOOPBACK = '127.0.0.1'

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>foldpdf</title>
<style>
  body { margin: 0; height: 100vh; display: flex; flex-direction: column; font: 14px/1.5 system-ui, sans-serif }
  pre { margin: 0; padding: 10px 16px; max-height: 30vh; overflow: auto; font: inherit; white-space: pre-wrap; background: #fef3c7 }
  pre.failed { background: #b91c1c; color: white }
  pre:empty { display: none }
  iframe { flex: 1; border: 0 }
</style>
<pre role="status"></pre>
<iframe title="The document"></iframe>
<script>
  const [notes, frame] = document.querySelectorAll('pre, iframe')
  const tell = (text, failed) => Object.assign(notes, { textContent: text, className: failed ? 'failed' : '' })
  const events = new EventSource('events')
  events.onerror = () => tell('foldpdf has stopped.', true)
  events.onmessage = ({ data }) => {
    const { build, error, warnings } = JSON.parse(data)
    tell(error ?? warnings.join('\\n'), error)
    const source = 'document.pdf?' + build + location.hash
    if (build && frame.getAttribute('src') !== source) frame.src = source
  }
</script>
</html>`

export interface Preview {
  readonly url: string
  /** After a failure the last good document stays, under the message. */
  readonly show: (outcome: Outcome) => void
}

export const servePreview = async (wanted: number): Promise<Preview> => {
  const viewers = new Set<ServerResponse>()
  let [pdf, build, event]: [Uint8Array | undefined, string | undefined, string] = [undefined, undefined, '']
  const server = createServer(({ headers, method, url = '' }, response) => {
    const answer = (status: number, type: string): ServerResponse =>
      response.writeHead(status, {
        'content-type': type,
        'cache-control': 'no-store',
        'x-content-type-options': 'nosniff',
        'cross-origin-resource-policy': 'same-origin',
      })
    const path = method === 'GET' || method === 'HEAD' ? url.split('?')[0] : undefined
    // Any site can point a name of its own at this address, and would then be allowed to read the document.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(headers.host ?? '')) answer(403, 'text/plain').end('Forbidden')
    else if (path === '/') answer(200, 'text/html; charset=utf-8').end(PAGE)
    else if (path === '/document.pdf' && pdf) answer(200, 'application/pdf').end(pdf)
    else if (path !== '/events') answer(404, 'text/plain').end('Not found')
    else {
      viewers.add(answer(200, 'text/event-stream').on('close', () => viewers.delete(response)))
      response.write(event || '\n')
    }
  })
  await once(server.listen(wanted, LOOPBACK), 'listening').catch((thrown: unknown) =>
    fail('io', `The preview cannot be served: ${describeThrown(thrown)}.`, 'Give another --port, or none.'),
  )
  const address = server.address()
  return {
    url: `http://${LOOPBACK}:${typeof address === 'object' && address ? address.port : wanted}/`,
    show: (outcome) => {
      if ('pdf' in outcome) [pdf, build] = [outcome.pdf, crypto.randomUUID()]
      event = `data: ${JSON.stringify({ ...outcome, pdf: undefined, build })}\n\n`
      for (const viewer of viewers) viewer.write(event)
    },
  }
}
