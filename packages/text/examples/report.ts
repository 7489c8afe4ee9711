// A table, a shortened path and a paragraph, each fitted to the terminal.
import { createStyler, table, truncate, wrap } from "@ttykit/text";

const style = createStyler();
const columns = process.stdout.columns || 80;

const passed = { text: "passed", format: "green" } as const;
const failed = { text: "failed", format: "red" } as const;
console.log(
  table({
    header: ["suite", { title: "tests", align: "right" }, "result", "note"],
    rows: [
      ["café", 118, passed, ""],
      ["日本語", 42, passed, ""],
      ["upload", 7, failed, "The server closed the connection before the last part had been sent"],
    ],
  }),
);

const log = "/var/log/builds/nightly/linux-x64/integration/upload/attempt-3/output.log";
console.log(truncate(`Log: ${style("cyan", log)}`, columns, { position: "middle" }));

const advice = style("yellow", "run the upload suite alone, with a longer timeout,");
const next = `Next: if the failure comes back, ${advice} and compare the two logs.`;
console.log(wrap(next, columns, { hangingIndent: 6 }).join("\n"));
