/* global location, XMLHttpRequest */
// Node's way to read files, from the playground's server. A worker may wait for a request.

const FILES = `${location.origin}/files/`

function get(url) {
  const request = new XMLHttpRequest()
  request.open('GET', url, false)
  request.responseType = 'arraybuffer'
  request.send()
  if (request.status !== 200) throw new Error(new TextDecoder().decode(request.response))
  return new Uint8Array(request.response)
}

export function readFileSync(path, encoding) {
  const bytes = get(new URL(path, FILES))
  return encoding ? new TextDecoder(encoding.encoding ?? encoding).decode(bytes) : bytes
}

/** `import.meta` for the module at this path of the project. */
export const metaOf = (path) => ({
  url: FILES + path,
  resolve: (name) =>
    name.startsWith('.')
      ? new URL(name, FILES + path).href
      : location.origin + JSON.parse(readFileSync(`/resolve?${new URLSearchParams({ name })}`, 'utf8')),
})
