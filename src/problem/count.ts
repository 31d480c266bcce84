/** All copies together. An item with no `count` has one. */
export const countCopies = (items: readonly { readonly count?: number }[]): number =>
  items.reduce((sum, { count = 1 }) => sum + count, 0);
