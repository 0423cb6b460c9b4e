/** Like `map`, but each result is made when it is read, and is not kept. It can be read any number of times. */
export function mapLazily<Item, Result>(items: Iterable<Item>, make: (item: Item) => Result): Iterable<Result> {
  return {
    *[Symbol.iterator]() {
      for (const item of items) yield make(item);
    },
  };
}
