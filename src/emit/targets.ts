import { IDENTITY, transformRect } from '../core/geometry.js'
import { viewOf, type Destination, type Target } from '../core/link.js'
import { byteString, textString, toUtf8, type Dictionary, type Value } from '../core/objects.js'
import type { FilePage } from './pages.js'

export const destination = (pages: readonly FilePage[], { page, x, y, zoom }: Destination): Value[] => {
  const { ref = null, matrix = IDENTITY } = pages[page - 1] ?? {}
  const at = transformRect(matrix, { x, y, width: 0, height: 0 })
  return [ref, ...viewOf(zoom, at.x, at.y)]
}

/** A name is a string of bytes. Viewers that get one from a URL take them for UTF-8. */
const nameString = (name: string): Value => byteString(toUtf8(name))

const fileAt = (path: string): Dictionary => ({ Type: 'Filespec', F: nameString(path), UF: textString(path) })

const ACTION_NAMES = { nextPage: 'NextPage', previousPage: 'PrevPage', firstPage: 'FirstPage', lastPage: 'LastPage' }

/** 12.6.4 */
const actionOf = (target: Exclude<Target, Destination>): Dictionary => {
  switch (target.kind) {
    case 'url':
      return { S: 'URI', URI: byteString(target.url) }
    case 'action':
      return { S: 'Named', N: ACTION_NAMES[target.action] }
    case 'launch':
      return { S: 'Launch', F: fileAt(target.file) }
    case 'file': {
      const { file, place, zoom } = target
      const D = typeof place === 'string' ? nameString(place) : [place - 1, ...viewOf(zoom, null, null)]
      return { S: 'GoToR', F: fileAt(file), D }
    }
  }
}

export const leadTo = (pages: readonly FilePage[], target: Target): Dictionary =>
  target.kind === 'page' ? { Dest: destination(pages, target) } : { A: actionOf(target) }
