// A list in columns, as `ls` prints one.
import { columnize } from "@ttykit/text";

const months = Array.from({ length: 12 }, (_, month) =>
  new Date(2000, month).toLocaleString("en", { month: "long" }),
);

console.log(columnize(months, { maxWidth: 40 }).join("\n"));
console.log();
console.log(columnize(months, { maxWidth: 40, order: "across" }).join("\n"));
