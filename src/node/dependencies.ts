// A batch makes a file again when something that it was made from has changed. The code that finds such things tells of
// them here, whether it reads them or has them from a cache.

/** Something beside its record that a document depends on. */
export type Dependency =
  /** A file or folder, which need not exist. */
  | readonly ['file', path: string]
  /** An installed font. */
  | readonly ['font', path: string]
  /** Which fonts there are to choose from, or whether HarfBuzz is there. */
  | readonly ['installed', 'fonts' | 'shaper']

let listener: ((dependency: Dependency) => void) | undefined

export const dependOn = (...dependency: Dependency): void => listener?.(dependency)

/** A thread has one listener. */
export const onDependency = (listen: (dependency: Dependency) => void): void => void (listener = listen)
