import { Kind, valueFromASTUntyped } from "graphql";

/** The most that a query could cost: 1 for an object, 2 and its nodes for a connection, and 10 for a mutation. */
export function requestedCost({ definitions }, variables) {
  const fragments = new Map(definitions.map((definition) => [definition.name.value, definition]));
  function argument(field, name) {
    const given = field.arguments.find((each) => each.name.value === name);
    return given && valueFromASTUntyped(given.value, variables);
  }
  const inside = ({ selectionSet }) => selectionSet.selections.reduce((sum, selection) => sum + costOf(selection), 0);
  function costOf(selection) {
    if (selection.kind === Kind.FRAGMENT_SPREAD) return inside(fragments.get(selection.name.value));
    if (selection.kind === Kind.INLINE_FRAGMENT) return inside(selection);
    if (!selection.selectionSet) return 0;
    const nodes = selection.selectionSet.selections.find((each) => each.name?.value === "nodes");
    if (nodes) return 2 + argument(selection, "first") * costOf(nodes);
    return (argument(selection, "ids")?.length ?? 1) * (1 + inside(selection));
  }
  const operation = definitions.find(({ kind }) => kind === Kind.OPERATION_DEFINITION);
  return operation.operation === "mutation" ? 10 : inside(operation);
}

/** What it did cost: the objects in its answer. */
export function actualCost(value) {
  if (typeof value !== "object" || value === null) return 0;
  return Object.values(value).reduce((sum, child) => sum + actualCost(child), Array.isArray(value) ? 0 : 1);
}

export class Bucket {
  #at = Date.now();

  constructor(maximumAvailable, restoreRate) {
    Object.assign(this, { maximumAvailable, restoreRate, available: maximumAvailable });
  }

  status() {
    const { maximumAvailable, restoreRate } = this;
    this.available = Math.min(maximumAvailable, this.available + ((Date.now() - this.#at) / 1000) * restoreRate);
    this.#at = Date.now();
    return { maximumAvailable, currentlyAvailable: Math.floor(this.available), restoreRate };
  }

  empty() {
    this.status();
    this.available = 0;
  }
}
