/** 0, 1, 2 and so on, short of `count`. */
export const upTo = (count: number): Uint32Array => new Uint32Array(count).map((_, i) => i);
