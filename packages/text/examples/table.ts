// One table of objects in each style. Try it in a narrow terminal.
import { table } from "@ttykit/text";

const rows = [
  {
    name: "Assam",
    grams: 250,
    note: "Malty and strong enough to take milk first thing in the morning",
  },
  { name: "抹茶", grams: 30, note: "Whisked, not steeped 🍵" },
];
const header = [{ key: "name", format: "cyan" }, { key: "grams", align: "right" }, "note"] as const;

for (const style of ["unicode", "ascii", "markdown", "none"] as const) {
  console.log(`${table({ header, rows, style })}\n`);
}
