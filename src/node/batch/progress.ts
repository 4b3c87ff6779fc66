const [BAR_WIDTH, REDRAW_MS, LOG_MS] = [24, 100, 10_000]

/** Returns to the start of the line, and clears it. */
const CLEAR = '\r\x1B[K'

export interface Progress {
  readonly advance: (count: number) => void
  /** Prints a line above the bar. */
  readonly say: (line: string) => void
  readonly end: () => void
}

const duration = (seconds: number): string =>
  seconds < 100 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`

/** A bar on a terminal, and elsewhere a line now and then, as a log wants it. */
export const showProgress = (total: number, print: (line: string) => void): Progress => {
  const { stderr } = process
  const start = performance.now()
  let done = 0
  const figures = (): string => {
    const rate = (1000 * done) / (performance.now() - start)
    return `${done} / ${total}${done > 0 ? `, ${rate.toFixed(rate < 10 ? 1 : 0)} a second, ${duration((total - done) / rate)} left` : ''}`
  }
  const draw = (): void => {
    const bar = '█'.repeat((BAR_WIDTH * done) / total).padEnd(BAR_WIDTH, '░')
    stderr.write(CLEAR + `${bar} ${figures()}`.slice(0, (stderr.columns || Infinity) - 1))
  }
  const clear = (): unknown => stderr.isTTY && stderr.write(CLEAR)
  const timer = stderr.isTTY ? setInterval(draw, REDRAW_MS) : setInterval(() => print(figures()), LOG_MS)
  return {
    advance: (count) => (done += count),
    say: (line) => {
      clear()
      print(line)
    },
    end: () => {
      clearInterval(timer)
      clear()
    },
  }
}
