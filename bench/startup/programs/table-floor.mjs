import "empty-package";

const header = ["id", "name", "email", "size", "note"];
const rows = Array.from({ length: 2000 }, (_, id) => [
  `${id}`,
  `user ${id}`,
  `user${id}@example.com`,
  `${(id * 7919) % 10_000} kB`,
  `an ordinary note ${id % 97}`,
]);
const widths = header.map((_, at) => Math.max(...rows.map((row) => row[at].length)));
const line = (row) => row.map((cell, at) => cell.padEnd(widths[at])).join(" │ ");
const drawn = rows.map(line).join("\n");
console.log(drawn.slice(-300));
