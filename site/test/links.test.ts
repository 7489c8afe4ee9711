import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { test } from "node:test";
import { out } from "../build/paths";

const pages = new Map(
  readdirSync(out, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".html"))
    .map((name) => [join(out, name), readFileSync(join(out, name), "utf8")]),
);

function leads(page: string, tag: string, url: string): boolean {
  if (url.startsWith("data:")) return true;
  // A reader may follow a link to another host, but a page loads nothing from one.
  if (/^(\w+:|\/\/)/.test(url)) return tag === "a";
  if (url.startsWith("/")) return false;
  const [path, anchor] = url.split("#").map(decodeURIComponent);
  const target = path ? join(dirname(page), path) : page;
  if (!existsSync(target) || relative(out, target).startsWith("..")) return false;
  // TypeDoc copies a file that it has no page for, and a browser would only download it.
  if (!/\.(html|css|js|svg|png|gif|jpe?g|webp)$/.test(target)) return false;
  return !anchor || (pages.get(target)?.includes(` id="${anchor}"`) ?? true);
}

test("every link, picture and script leads to a file of the site, and to its heading", () => {
  const links = [...pages].flatMap(([page, html]) =>
    [...html.matchAll(/<(\w+)[^<>]* (?:href|src)="([^"]*)"/g)].map(([, tag = "", url = ""]) => ({
      page,
      tag,
      url,
    })),
  );
  assert.ok(links.length > pages.size);
  const dead = links.filter(({ page, tag, url }) => !leads(page, tag, url));
  assert.deepEqual([...new Set(dead.map(({ page, url }) => `${relative(out, page)}: ${url}`))], []);
});
