import type { Key, Size } from "@ttykit/terminal";
import { followSignal } from "../abortable";
import type { KindContext, Reading, Widget, WidgetControls } from "../question/types";
import type { Item } from "./choice";
import type { ChoiceSet, ListOptions } from "./choice-set";
import { createFilter, matchedLetters } from "./filter";
import { editQuery, type List, move, openList } from "./list";
import { drawList, type ListViewState } from "./list-view";

/** What a select or a multiselect adds to moving and filtering, which the two share. */
export interface ListActions<Value, Answer> {
  /** The keys that are its own. */
  keys: readonly string[];
  onKey(name: string, list: List<Value>): Reading<Answer> | undefined;
  /** The value that the cursor starts on. */
  start?: unknown;
  selected?: ListViewState<Value>["selected"];
  hints?: readonly string[];
}

/** The widget of a list that is moved through and filtered. Esc clears the filter. */
export function listWidget<Value, Answer>(
  choiceSet: ChoiceSet<Value>,
  options: Omit<ListOptions<unknown>, "choices">,
  context: Omit<KindContext<unknown>, "validate">,
  actions: ListActions<Value, Answer>,
) {
  const { filter: filtering = true, pageSize = 10 } = options;
  const { messages } = context;
  const fuzzy = filtering === "fuzzy";
  const filter = createFilter(choiceSet.items, fuzzy);
  const first = actions.start === undefined ? undefined : choiceSet.find(actions.start);
  let list = openList(choiceSet.items, first ? choiceSet.items.indexOf(first) : 0);
  let query = "";
  /** The query that the list, or the search under way, is for. Typing runs ahead of it. */
  let applied = "";
  let top = 0;
  let search: { done: Promise<void>; cancel(): void } | undefined;

  function show(items: readonly Item<Value>[], cursor: number): void {
    list = openList(items, cursor);
    top = 0;
  }

  /** Filters once for a whole batch of keys: when the list is next drawn or used. */
  function catchUp(controls: WidgetControls): void {
    if (query === applied) return;
    applied = query;
    search?.cancel();
    search = undefined;
    if (!choiceSet.search || query === "") {
      const { items, best } = filter(query);
      show(items, best);
      return;
    }
    const { controller, release } = followSignal(context.signal);
    const { signal } = controller;
    const done = choiceSet
      .search(query.trim(), signal)
      .then((items) => {
        if (signal.aborted) return;
        search = undefined;
        show(items, 0);
        controls.refresh();
      })
      .catch((error: unknown) => (signal.aborted ? undefined : controls.fail(error)))
      .finally(release);
    search = { done, cancel: () => controller.abort() };
  }

  function act(name: string): Reading<Answer> | undefined {
    if (actions.keys.includes(name)) return actions.onKey(name, list);
    list = move(list, name, pageSize);
    return undefined;
  }

  const widget = (controls: WidgetControls): Widget<Answer> => ({
    onKey(key: Key) {
      if (key.name === "escape") {
        if (query === "") return undefined;
        query = "";
        return { again: true };
      }
      const edits = filtering && !actions.keys.includes(key.name);
      const edited = edits ? editQuery(query, key) : undefined;
      if (edited !== undefined) {
        query = edited;
        return undefined;
      }
      catchUp(controls);
      const name = filtering ? key.name : (VI_KEYS.get(key.name) ?? key.name);
      // A key that follows a query is meant for that query's results.
      return search ? search.done.then(() => (search ? undefined : act(name))) : act(name);
    },
    view(size: Size) {
      catchUp(controls);
      const { selected } = actions;
      const matched = (label: string) => matchedLetters(label, query, fuzzy);
      const state = {
        list,
        query,
        matched,
        loading: search !== undefined,
        top,
        pageSize,
        selected,
      };
      const view = drawList(context, state, size);
      top = view.top;
      return view;
    },
    hints: () => [
      ...(actions.hints ?? [messages.moveHint]),
      ...(filtering ? [messages.filterHint] : []),
      messages.acceptHint,
    ],
  });

  return widget;
}

/** Letters are free to move the cursor when they do not filter. */
const VI_KEYS = new Map([
  ["j", "down"],
  ["k", "up"],
]);
