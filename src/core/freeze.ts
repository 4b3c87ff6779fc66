/**
 * For what is handed out, which documents may share: whoever gets to see it must not be able to change it. What is
 * frozen already counts as frozen throughout.
 */
export const deepFreeze = <A>(value: A): A => {
  const waiting: unknown[] = [value]
  while (waiting.length > 0) {
    const part = waiting.pop()
    if (typeof part !== 'object' || part === null || Object.isFrozen(part)) continue
    for (const inner of Object.values(Object.freeze(part))) waiting.push(inner)
  }
  return value
}
