// A test runner's report: stacked cells, marked differences, and characters that would hide.
import { type Cell, table } from "@ttykit/text";

const wrong = (text: string): Cell => ({
  text,
  format: "red",
  border: { left: ">", right: "<", format: "yellow" },
});

console.log(
  table({
    header: ["key", "got", "expected", "hint"],
    rows: [
      ["port", wrong("8080 "), "8080"],
      ["hosts", ["alpha", wrong("beta\r")], ["alpha", "beta"]],
      ["banner", wrong("hello\nworld"), "hello world"],
    ],
    collapse: true,
    markNewlines: true,
    separator: "rule",
    borderFormat: "dim",
  }),
);
