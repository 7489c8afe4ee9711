import { columnize, sanitize, truncate } from "@ttykit/text";
import type { Look } from "../theme/theme";
import { type Item, remark } from "./choice";
import type { Markers } from "./pick";

/** The rest of a longer list is counted, and can still be typed. */
const LISTED = 1000;
/** A list of at most this many stays in one column, unless an order is asked for. */
const SHORT = 9;

export interface Layout {
  /** The width to fit. */
  columns: number;
  order?: "down" | "across" | undefined;
  /** At most this many choices side by side. */
  maxColumns?: number | undefined;
}

type Listed = Item<unknown> & { children?: unknown };

/** Choices with their markers, in columns, under their groups' headings. */
export function listChoices(
  look: Look,
  items: readonly Listed[],
  markers: Markers | undefined,
  layout: Layout,
): string[] {
  const shown = items.slice(0, LISTED);
  const markerWidth = markers?.at(Math.max(0, shown.length - 1)).length ?? 0;
  const described = shown.some((item) => item.description);
  const single = layout.order === undefined && (shown.length <= SHORT || described);
  const maxColumns = layout.maxColumns ?? (single ? 1 : undefined);

  const runs: { group: string | undefined; cells: string[] }[] = [];
  for (const [index, item] of shown.entries()) {
    if (index === 0 || item.group !== runs.at(-1)?.group)
      runs.push({ group: item.group, cells: [] });
    const marker = markers ? `${markers.at(index).padStart(markerWidth)})` : "-";
    const { ellipsis } = look.symbols;
    runs.at(-1)?.cells.push(truncate(cell(look, item, marker), layout.columns, { ellipsis }));
  }
  const rows = runs.flatMap(({ group, cells }) => [
    ...(group ? [look.paint("heading", sanitize(group))] : []),
    ...columnize(cells, { maxWidth: layout.columns, order: layout.order, gap: 3, maxColumns }),
  ]);
  const rest = items.length - shown.length;
  return rest > 0 ? [...rows, look.paint("muted", look.messages.more(rest))] : rows;
}

function cell({ paint, symbols, messages }: Look, item: Listed, marker: string): string {
  const label = sanitize(item.label) + (item.children ? ` ${symbols.submenu}` : "");
  const words = remark(item, messages.disabled);
  const aside = words && ` (${words})`;
  if (item.disabled) return paint("muted", `${marker} ${label}${aside}`);
  return `${paint("accent", marker)} ${label}${paint("muted", aside)}`;
}
