/** An entry of a menu; null is a separator. */
export type MenuEntry = { readonly label: string; readonly run: () => void } | null;
