/** Whether data in Brotli unpacks to more than `most` bytes. Only Node has a decoder that can be stopped there. */
export const unpacksPast: (data: Uint8Array, most: number) => boolean = () => false
