// A large program has a million lists, most of them of one or two items. An array that is pushed to
// reserves room for seventeen, and the collector pays for each.

const EMPTY: never[] = [];

/** An empty list to start `appended` from. It is shared, so nothing may push to it. */
export const none = (): never[] => EMPTY;

/** The list with one more item. Use the result in place of the list, which may or may not have changed. */
export function appended<Item>(list: Item[], item: Item): Item[] {
  if (list.length === 0) return [item];
  if (list.length === 1) return [list[0] as Item, item];
  if (list.length === 2) return [list[0] as Item, list[1] as Item, item];
  list.push(item);
  return list;
}
