import Table from "cli-table3";

const header = ["id", "name", "email", "size", "note"];
const rows = Array.from({ length: 2000 }, (_, id) => [
  `${id}`,
  `user ${id}`,
  `user${id}@example.com`,
  `${(id * 7919) % 10_000} kB`,
  `an ordinary note ${id % 97}`,
]);
const table = new Table({ head: header });
table.push(...rows);
const drawn = table.toString();
console.log(drawn.slice(-300));
