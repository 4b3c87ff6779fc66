// A PDF from a handler that takes a Request and gives a Response, as Cloudflare Workers, Deno and Bun have it.
import { render } from 'foldpdf'
import { receipt } from './receipt.js'

export default {
  fetch(request) {
    const pdf = render(receipt(new URL(request.url).searchParams.get('customer') ?? 'stranger'))
    if (pdf._tag === 'Left') return new Response(pdf.left.message, { status: 422 })
    return new Response(pdf.right, { headers: { 'content-type': 'application/pdf' } })
  },
}
