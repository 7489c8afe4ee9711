import { columnize, wrap } from "@ttykit/text";
import type { Look } from "../theme/theme";
import { type Item, remark, shown, shownLabel } from "./choice";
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
  const listed = items.slice(0, LISTED);
  const markerWidth = markers?.at(Math.max(0, listed.length - 1)).length ?? 0;
  const described = listed.some((item) => item.description);
  const single = layout.order === undefined && (listed.length <= SHORT || described);
  const maxColumns = layout.maxColumns ?? (single ? 1 : undefined);

  const runs: { first: Listed; cells: string[] }[] = [];
  for (const [index, item] of listed.entries()) {
    if (index === 0 || item.group !== runs.at(-1)?.first.group)
      runs.push({ first: item, cells: [] });
    const marker = markers ? `${markers.at(index).padStart(markerWidth)})` : "-";
    runs.at(-1)?.cells.push(cell(look, item, marker));
  }
  const { columns, order } = layout;
  const rows = runs.flatMap(({ first, cells }) => [
    ...(first.group ? [look.paint("heading", shown(look, first, first.group))] : []),
    // No choice is active here, so each has to be readable whole.
    ...columnize(cells, { maxWidth: columns, order, gap: 3, maxColumns }).flatMap((row) =>
      wrap(row, columns, { hangingIndent: markerWidth + 2 }),
    ),
  ]);
  const rest = items.length - listed.length;
  return rest > 0 ? [...rows, look.paint("muted", look.messages.more(rest))] : rows;
}

function cell(look: Look, item: Listed, marker: string): string {
  const { paint, symbols } = look;
  const label = shownLabel(look, item) + (item.children ? ` ${symbols.submenu}` : "");
  const words = remark(look, item);
  const aside = words && ` (${words})`;
  if (item.disabled) return paint("muted", `${marker} ${label}${aside}`);
  return `${paint("accent", marker)} ${label}${paint("muted", aside)}`;
}
