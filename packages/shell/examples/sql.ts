// A console for SQLite. From a pipe it prints what `sqlite3` prints.
import { readFileSync } from "node:fs";
import loadSqlite from "@sqlite.org/sqlite-wasm";
import { arg, type Context, command, createShell, option, ShellError } from "@ttykit/shell";

const { capi, config, oo1, SQLite3Error, wasm } = await loadSqlite();
// Or it would log each failed statement, which the shell reports already.
config.warn = () => {};
const db = new oo1.DB(":memory:");
// As in Debian's `sqlite3`, "text" is a string where no column has that name.
capi.sqlite3_db_config(db, capi.SQLITE_DBCONFIG_DQS_DML, 1, 0);
const column = (sql: string, value: string) => db.selectValues(sql, value).map(String);

type Row = (string | null)[];
const csv = (text: string | null) =>
  text !== null && /^$|[^!-~]|[,"']/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
const MODES = {
  list: (row: Row) => `${row.join("|")}\n`,
  tabs: (row: Row) => `${row.join("\t")}\n`,
  csv: (row: Row) => `${row.map(csv).join(",")}\r\n`,
  line(row: Row, names: string[]) {
    const width = Math.max(5, ...names.map((name) => name.length));
    return names.map((name, i) => `${name.padStart(width)} = ${row[i] ?? ""}\n`).join("");
  },
};
let mode: keyof typeof MODES = "list";
let headers = false;

/** The text after the blanks, comments and semicolons that it starts with. */
const skipBlanks = (sql: string) => sql.replace(/^(?:[\s;]|--.*|^#.*|\/\*[\s\S]*?\*\/)+/, "");

/** Runs the first statement of the text, and returns the rest. */
async function runFirst(sql: string, { out, signal }: Context): Promise<string> {
  const statement = db.prepare(sql);
  try {
    const names = statement.columnCount > 0 ? statement.getColumnNames() : [];
    for (let count = 0; statement.step(); count++) {
      if (count === 0 && headers && mode !== "line") out.write(MODES[mode](names));
      if (count > 0 && mode === "line") out.write("\n");
      const row = names.map((_, index) => capi.sqlite3_column_text(statement, index));
      out.write(MODES[mode](row, names));
      // Gives Ctrl-C and a slow reader their turn.
      if (count % 1000 === 999) await out.drain();
      signal.throwIfAborted();
    }
    return sql.slice(capi.sqlite3_sql(statement).length);
  } finally {
    statement.finalize();
  }
}

async function evaluate(text: string, context: Context): Promise<void> {
  let sql = skipBlanks(text);
  try {
    while (sql !== "") sql = skipBlanks(await runFirst(sql, context));
  } catch (error) {
    if (!(error instanceof SQLite3Error)) throw error;
    const before = Buffer.from(sql).toString("utf8", 0, Math.max(0, capi.sqlite3_error_offset(db)));
    const start = text.length - sql.length + before.length;
    const end = start + text.slice(start).search(/\W|$/);
    throw new ShellError("FAILED", capi.sqlite3_errmsg(db), { range: { start, end } });
  }
}

const TABLES = `select name from sqlite_schema
  where type in ('table', 'view') and name not like 'sqlite_%' and name like ? order by 1`;
const COLUMNS = "select name from pragma_table_info(?)";
const pattern = arg.string({ default: "%", complete: () => column(TABLES, "%") });

const tables = command({
  name: "tables",
  summary: "List the tables and views",
  args: { pattern },
  run({ args, out }) {
    const names = column(TABLES, args.pattern);
    const width = Math.max(...names.map((name) => name.length));
    const rows = Math.ceil(names.length / Math.max(1, Math.floor(80 / (width + 2))));
    for (let row = 0; row < rows; row++) {
      const cells = names.filter((_, index) => index % rows === row);
      out.print(cells.map((name) => name.padEnd(width)).join("  "));
    }
  },
});

const schema = command({
  name: "schema",
  summary: "Show the CREATE statements",
  args: { pattern },
  run({ args, out }) {
    const query = "select name, sql from sqlite_schema where tbl_name like ? and sql notnull";
    for (const [name, sql] of db.selectArrays(query, [args.pattern]) as [string, string][]) {
      const text = sql.replace(/^CREATE TABLE (?=["'])/, "$&IF NOT EXISTS ");
      const columns = () => column(COLUMNS, name).map(identifier).join(",");
      const isView = sql.startsWith("CREATE VIEW");
      out.print(isView ? `${text}\n/* ${identifier(name)}(${columns()}) */;` : `${text};`);
    }
  },
});

const isKeyword = (word: string) => capi.sqlite3_keyword_check(word, word.length) !== 0;
const identifier = (name: string) =>
  /^[a-z_]\w*$/i.test(name) && !isKeyword(name) ? name : `"${name.replaceAll('"', '""')}"`;

/** The tables, and the columns of those that the statement names, or else of all. */
function namesFor(sql: string, before: string): string[] {
  const all = column(TABLES, "%");
  if (/\b(from|join|into|update|table)\s+$/i.test(before)) return all;
  const owner = all.filter((name) => before.endsWith(`${identifier(name)}.`));
  const named = owner.length > 0 ? owner : all.filter((name) => sql.includes(name));
  const columns = (named.length > 0 ? named : all).flatMap((name) => column(COLUMNS, name));
  return before.endsWith(".") ? columns : [...columns, ...all];
}

await createShell({
  name: "sql",
  keepGoing: true,
  options: { database: option.path({ summary: "Start from a copy of this file", exists: true }) },
  hooks: {
    start({ options }) {
      if (!options.database) return;
      // The copy in memory has no write-ahead log, so its header must not ask for one.
      const bytes = new Uint8Array(readFileSync(options.database)).fill(1, 18, 20);
      const flags = capi.SQLITE_DESERIALIZE_FREEONCLOSE | capi.SQLITE_DESERIALIZE_RESIZEABLE;
      const { length } = bytes;
      capi.sqlite3_deserialize(db, "main", wasm.allocFromTypedArray(bytes), length, length, flags);
    },
  },
  commands: [
    tables,
    schema,
    command({
      name: "mode",
      summary: "Choose how rows are printed",
      args: { mode: arg.enum(["list", "tabs", "csv", "line"], { optional: true }) },
      run({ args, out }) {
        if (args.mode) mode = args.mode;
        else out.print(`current output mode: ${mode === "tabs" ? "list" : mode}`);
      },
    }),
    command({
      name: "headers",
      summary: "Print the names of the columns",
      args: { shown: arg.boolean() },
      run({ args }) {
        headers = args.shown;
      },
    }),
  ],
  language: {
    isComplete: (text) => skipBlanks(text) === "" || capi.sqlite3_complete(text) === 1,
    evaluate,
    complete({ line, cursor }) {
      const start = line.slice(0, cursor).search(/[\p{L}\d_]*$/u);
      const typed = line.slice(start, cursor).toLowerCase();
      const candidates = namesFor(line, line.slice(0, start))
        .filter((name) => name.toLowerCase().startsWith(typed))
        .map((name) => ({ value: identifier(name), suffix: "" }));
      return { start, end: cursor, candidates };
    },
    highlight: (text) =>
      [...text.matchAll(/(--.*|\/\*[\s\S]*?(?:\*\/|$))|('[^']*'?)|"[^"]*"?|(\w+)/g)].flatMap(
        ({ 0: { length }, 1: comment, 2: string, 3: word, index: start }) => {
          const format = comment ? "dim" : string ? "yellow" : word && isKeyword(word) && "cyan";
          return format ? { start, end: start + length, format } : [];
        },
      ),
  },
}).main();
