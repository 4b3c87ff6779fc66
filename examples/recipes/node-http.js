// A long PDF from node:http, which leaves page by page. Start it with server.listen(port).
import { createServer } from 'node:http'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { addRows, createDoc, endTable, renderStream, startTable } from 'foldpdf'

/** The rows could as well come from a database cursor. */
async function* ledger(count) {
  yield [startTable(), addRows([['Entry', 'Amount']])]
  for (let entry = 1; entry <= count; entry++) yield addRows([[`Entry ${entry}`, entry * 10]])
  yield endTable()
}

export const server = createServer((request, response) => {
  if (request.url !== '/ledger.pdf') return response.writeHead(404).end()
  response.setHeader('content-type', 'application/pdf')
  // If the client leaves, the rendering stops. If the document fails, the connection is cut, so no half file looks whole.
  pipeline(Readable.fromWeb(renderStream(createDoc(), ledger(500))), response).catch((error) => {
    if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') console.error(error)
  })
})
