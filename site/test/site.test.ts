import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { bundleForBrowser } from "../build/bundle";
import { out, site } from "../build/paths";
import { openBrowser, TYPES } from "./browser";

const browser = await openBrowser();
after(browser.close);

/** A test in a tab of its own, in which nothing may go wrong. */
function pageTest(name: string, run: (page: Page) => Promise<void>, url = browser.home): void {
  test(name, async () => {
    const { page, problems } = await browser.newPage();
    try {
      await page.goto(url);
      await run(page);
    } finally {
      await page.close();
      assert.deepEqual(problems, []);
    }
  });
}

/** The keyboard and the screen of the first page's shell, once it shows its prompt. */
async function shellIn(page: Page) {
  const rows = page.locator(".xterm-rows > div");
  const screen = async () =>
    (await rows.allTextContents())
      .map((row) => row.replaceAll("\xa0", " ").trimEnd())
      .join("\n")
      .trimEnd();
  const sees = async (pattern: RegExp) => {
    const deadline = Date.now() + 20_000;
    while (!pattern.test(await screen()) && Date.now() < deadline) {
      await page.evaluate("new Promise(requestAnimationFrame)");
    }
    assert.match(await screen(), pattern);
  };
  const type = (text: string) => page.keyboard.type(text);
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await sees(/^\w+>$/m);
  await page.click("#terminal");
  return { rows, sees, type, press };
}

pageTest("a line is edited, run in colour, and recalled", async (page) => {
  const { rows, sees, type, press } = await shellIn(page);
  await type("reet Zoë世界 wrong");
  await press("Control+w", "Home", "g", "Enter");
  await sees(/ttykit> greet Zoë世界\nHello, Zoë世界!\nttykit>$/);
  assert.match((await rows.locator(".xterm-fg-2").allTextContents()).join(""), /Hello, Zoë/);
  await press("ArrowUp");
  await sees(/!\nttykit> greet Zoë世界$/m);
  await press("ArrowDown", "Control+r");
  await type("Zo\n");
  await sees(/(Hello, Zoë世界!.*){2}/s);
});

pageTest("Tab completes commands, options and values", async (page) => {
  const { sees, type } = await shellIn(page);
  await type("gr\t");
  await sees(/ttykit> greet/);
  await type("--col\t");
  await sees(/greet --color/);
  await type("\t");
  await sees(/green.*magenta.*yellow/s);
});

pageTest("help, a table and a mistake", async (page) => {
  const { sees, type } = await shellIn(page);
  await type("help\n");
  await sees(/brew +Wait behind a spinner/);
  await type("packages\n");
  await sees(/│ Package +│ Job +│.*│ shellwords +│ Split/s);
  await type("gret\n");
  await sees(/did you mean "greet"/);
});

pageTest("a form is answered, with a step back", async (page) => {
  const { sees, type, press } = await shellIn(page);
  await type("order\nGrace\n");
  await sees(/Drink.*cocoa/s);
  await press("Enter");
  await sees(/With milk/);
  await press("Escape");
  await sees(/Drink.*cocoa/s);
  await press("ArrowDown", "Enter");
  await sees(/With milk/);
  await type("n");
  await press("Enter");
  await sees(/One coffee without milk for Grace\./);
});

pageTest("a spinner ends, or Ctrl-C stops it", async (page) => {
  const { sees, type, press } = await shellIn(page);
  await type("brew 0.2\n");
  await sees(/Ready.*\nttykit>$/);
  await type("brew 600\n");
  await sees(/Brewing/);
  await press("Control+c");
  await sees(/brew 600\n.*ttykit>$/s);
});

pageTest("the shell outlives a missing file system, `exit` and a resize", async (page) => {
  const { sees, type } = await shellIn(page);
  await type("source notes.txt\n");
  await sees(/a browser has no node:fs.*ttykit>$/s);
  await type("exit\n");
  await sees(/exit\n.*ttykit>$/s);
  await page.setViewportSize({ width: 420, height: 900 });
  await page.waitForFunction("document.querySelector('.xterm-screen').clientWidth < 420");
  await type("packages\n");
  await sees(/^│ shellwords +│ Split a line[^\n]*│\n│ +│ /m);
});

pageTest("Shift-Esc leaves the terminal, and no global of Node's is defined", async (page) => {
  const { press } = await shellIn(page);
  await press("Shift+Escape");
  assert.equal(await page.evaluate("document.activeElement.tagName"), "A");
  const defined = `["process", "Buffer", "setImmediate"].filter((name) => name in window)`;
  assert.deepEqual(await page.evaluate(defined), []);
});

for (const [query, result, heading] of [
  ["adaptTerminal", /terminal\.adaptTerminal/, /Function adaptTerminal/],
  ["changeset", /Contributing/, /Contributing/],
] as const) {
  pageTest(`a search for ${query} leads to its page`, async (page) => {
    await page.waitForFunction("window.searchData");
    await page.click("#tsd-search-trigger");
    await page.locator("#tsd-search-input").pressSequentially(query);
    await page.locator("#tsd-search-results a", { hasText: result }).first().click();
    await page.getByRole("heading", { level: 1, name: heading }).waitFor();
  });
}

pageTest(
  "the site also works from the disk",
  async (page) => {
    const { sees, type } = await shellIn(page);
    await type("greet\n");
    await sees(/Hello, world!/);
  },
  pathToFileURL(join(out, "index.html")).href,
);

pageTest(
  "each package also runs with no shell around it",
  async (page) => {
    const { outputFiles = [], warnings } = await bundleForBrowser({
      entryPoints: [join(site, "test", "alone.ts")],
      globalName: "alone",
      write: false,
    });
    assert.deepEqual(warnings, []);
    await page.addScriptTag({ content: outputFiles[0]?.text });
    assert.deepEqual(await page.evaluate("alone.run()"), {
      words: ["a b", "c"],
      decoded: "é",
      cell: true,
      key: "ctrl+a",
      line: "two words",
      message: "one\ntwo",
      picked: [{ id: 2 }],
      captured: "1\n",
      closed: null,
    });
  },
  `${browser.home}modules.html`,
);

pageTest(
  "the program of docs/browser.md runs as it is written",
  async (page) => {
    const guide = readFileSync(join(site, "..", "docs", "browser.md"), "utf8");
    const block = (language: string) => guide.split(`\`\`\`${language}`)[1]?.split("```")[0] ?? "";
    const { outputFiles = [] } = await bundleForBrowser({
      stdin: { contents: block("js"), resolveDir: site },
      outfile: "app.js",
      write: false,
    });
    const serve = (name: string, body: string) =>
      page.route(browser.home + name, (route) =>
        route.fulfill({ body, contentType: TYPES[extname(name)] }),
      );
    await serve("app.html", block("html"));
    for (const { path, text } of outputFiles) await serve(basename(path), text);
    await page.goto(`${browser.home}app.html`);

    const { sees, type } = await shellIn(page);
    await type("hello\nAda\n");
    await sees(/Hello, Ada\napp>$/);
  },
  "about:blank",
);
