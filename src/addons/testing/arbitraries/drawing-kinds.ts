import { bezier, circle, ellipse, image, rect, rule, star, text, withClip, type Fill } from '../../../kit.js'
import { between, fc, listOf, points, record } from './choices.js'
import { kind, type ItemKinds } from './kind.js'

const SHAPES = { circle, star, ellipse }

export const DRAWING_KINDS: ItemKinds = {
  shape: kind({
    nests: true,
    arbitrary: () =>
      record({
        name: fc.constantFrom('circle', 'star', 'ellipse'),
        radius: points(2, 6),
        fill: fc.constantFrom<Fill>(
          'gold',
          { spot: 'Gold', alternate: 'gold' },
          { gradient: 'radial', stops: ['red', 'transparent'] },
        ),
      }),
    build: ({ name, radius, fill }, { call, length }) =>
      call<[{ radius: number; fill: typeof fill }]>(SHAPES[name], { radius: length(radius), fill }),
  }),
  image: kind({
    nests: true,
    arbitrary: () =>
      record({
        index: fc.nat(),
        fit: fc.constantFrom(undefined, 'contain'),
        maxResolution: fc.constantFrom(undefined, 72),
        width: points(4, 12),
        align: fc.constantFrom('left', 'center', 'right'),
      }),
    build: ({ index, fit, maxResolution, width, align }, { call, length, images }) =>
      call(image, images[index % images.length] ?? images[0], {
        width: length(width),
        align,
        maxResolution,
        ...(fit && { fit, height: length(width / 2) }),
      }),
  }),
  curve: kind({
    arbitrary: () =>
      record({
        through: listOf(fc.tuple(points(0, 200), points(0, 200)), 7, 7),
        degree: fc.constantFrom(2, 3),
        width: points(0, 3),
      }),
    build: ({ through, degree, width }, { call, length }) => {
      const places = through.map(([x, y]) => [length(x), length(y)] as const)
      return call(bezier, places, { degree, lineWidth: length(width) })
    },
  }),
  clipped: kind({
    arbitrary: () => record({ x: points(0, 100), rotate: between(-90, 90) }),
    build: ({ x, rotate }, { call, length, images }) =>
      withClip(
        call(rect, { x: length(x), y: 0, width: length(90), height: length(20) }),
        call(text, [{ inline: image(images[0]) }], { x: length(x), y: length(20), rotate }),
      ),
  }),
  rule: kind({ arbitrary: () => record({}), build: (_, { call, length }) => call(rule, { lineWidth: length(1) }) }),
}
