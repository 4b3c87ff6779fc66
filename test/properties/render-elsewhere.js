// Run as a process of its own: renders the pipelines on stdin, last first, and prints the hash of each.
import { createHash } from 'node:crypto'
import { json } from 'node:stream/consumers'
import { pipe, renderOrThrow, setMetadata } from 'foldpdf'
import { docOf } from './pipelines.js'

export const hashOf = (pipeline) =>
  createHash('sha256')
    .update(renderOrThrow(pipe(docOf(pipeline), setMetadata({ created: new Date('2026-03-29T01:30:00Z') }))))
    .digest('hex')

if (process.argv[2] === 'stdin')
  console.log(JSON.stringify((await json(process.stdin)).reverse().map(hashOf).reverse()))
