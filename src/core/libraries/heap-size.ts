/** The room for objects that live long. Only Node tells it, so elsewhere it is taken to be 1 GiB. */
export const heapBytes = (): number => 2 ** 30
