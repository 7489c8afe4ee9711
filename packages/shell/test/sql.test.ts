import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { spawn } from "@ttykit/expect";
import { expect, onTestFinished, test } from "vitest";
import { compiled } from "../../../scripts/test-compile";
import { hasSh, installed, root, scratch } from "./helpers";

const example = [compiled(join(root, "examples", "sql.ts"))];

function run(program: string, args: string[], input: string) {
  const env = { ...process.env, HOME: scratch() };
  return spawnSync(program, args, { input, env, encoding: "utf8" });
}

const SCRIPT = String.raw`-- A comment, with an apostrophe's and a ; in it
# and one of sqlite3's own
create table users(id integer primary key autoincrement, name text, "odd; name" real);
create table "order"(user, note); create table log(entry);
/* A block;
.tables
*/
create trigger audit after insert on users begin
  insert into log values ('added; ' || new.name); -- inside;
  insert into log values (case when new.id > 1 then 'more' end);
end;
create index by_name on users(name);
create view names as select name, "odd; name" from users;
insert into users(name, "odd; name") values ('O''Brien', 1), ('a "b" # c | d > e', 0.1 + 0.2),
  ('two
.lines;

\', 1e100), ('日本 é', null), ('', -2.50);
select 1; select 2;; select 'three' -- no end yet;
;
select [name], ${"`id`"} > 1, id | 4, 9007199254740993, x'41' from users; -- after
.tables
.tables %s
.schema
.schema log
.mode csv
.headers on
select * from users;
select * from users where 0;
.mode line
select * from names;
select "no such column";
.mode tabs
select id, name from users;
.headers off
.mode list
.mode
${Array.from({ length: 12 }, (_, index) => `create table a_long_name_${index}(x);`).join(" ")}
.tables
select * from log`;

const withSqlite = test.skipIf(!installed("sqlite3"));

withSqlite("from a pipe it prints what sqlite3 prints", () => {
  const { status, stdout, stderr } = run(process.execPath, example, SCRIPT);
  expect([status, stdout, stderr]).toEqual([0, run("sqlite3", [], SCRIPT).stdout, ""]);
  expect(stdout).toContain("added; O'Brien\n");
});

withSqlite("after an error it goes on as sqlite3 does, from a database that sqlite3 wrote", () => {
  const file = join(scratch(), "test.db");
  run(
    "sqlite3",
    [file],
    "pragma journal_mode=wal; create table t(a unique); insert into t values(1);",
  );
  const script =
    "select * from t; select 'é',\n nope; select 3;\ninsert into t values(1);\nselect 4;\n";
  const [ours, theirs] = [
    run(process.execPath, [...example, "--database", file], script),
    run("sqlite3", [file], script),
  ];
  expect([ours.status, ours.stdout]).toEqual([theirs.status, theirs.stdout]);
  expect(ours.stderr).toBe(
    "stdin:2: no such column: nope\nstdin:3: UNIQUE constraint failed: t.a\n",
  );
});

test.skipIf(!hasSh)("on a pty it completes names, and Ctrl-C stops a query", async () => {
  const session = spawn(process.execPath, example, { screen: true, timeout: 30_000 });
  onTestFinished(async () => void (await session.close({ force: true })));
  await session.waitForScreen("sql>");
  await session.send("create table people(surname);\rinsert into peo\t values('Ada');\r");
  await session.send("select sur\t\rfrom p\t;\r");
  await session.waitForScreen("sql> select surname\n   > from people;\nAda\nsql>");
  await session.send(
    "with recursive n(i) as (select 1 union all select i+1 from n) select * from n;\r",
  );
  await session.waitForScreen(/^\d+$/m);
  await session.press("ctrl+c");
  await session.waitForScreen(/sql>$/);
  await session.send(".ta\t\r");
  await session.waitForScreen("people\nsql>");
});
