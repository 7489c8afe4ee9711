import { table } from "table";

const header = ["id", "name", "email", "size", "note"];
const rows = Array.from({ length: 2000 }, (_, id) => [
  `${id}`,
  `user ${id}`,
  `user${id}@example.com`,
  `${(id * 7919) % 10_000} kB`,
  `an ordinary note ${id % 97}`,
]);
const drawn = table([header, ...rows]);
console.log(drawn.slice(-300));
