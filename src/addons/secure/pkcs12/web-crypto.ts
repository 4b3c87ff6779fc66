// eslint-disable-next-line no-restricted-globals -- Its keys sign, and it derives keys many times as fast as JavaScript.
export const subtle = (): typeof crypto.subtle => crypto.subtle
