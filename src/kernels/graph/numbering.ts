/**
 * The two ways in which things are numbered. They agree on the network's own vertices, and differ after them. A plain
 * number fits either type, but the compiler refuses one type where the other is wanted.
 */

type Numbered<Name extends string> = { readonly numbering?: Name };

/** What a user asks about: the network's vertices, and then the run's points. */
export type Place = number & Numbered<'place'>;
export type Places = Uint32Array & Numbered<'place'> & { [position: number]: Place };

/** What kernels search: the network's vertices, and then the copies of them that restrictions need. */
export type SearchVertex = number & Numbered<'search vertex'>;
export type SearchVertices = Uint32Array & Numbered<'search vertex'> & { [position: number]: SearchVertex };
