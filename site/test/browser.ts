import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, extname, join } from "node:path";
import { chromium, type Page } from "playwright-core";
import { out } from "../build/paths";

/** Not the root, so that a path which assumes the root fails. */
const FOLDER = "/any/folder/";
export const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
};

function findChromium(): string {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found =
    process.env.CHROMIUM ||
    names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found)
    throw new Error("Chromium is not on the PATH. Install it, or set CHROMIUM to its path.");
  return found;
}

/** Serves the built site on loopback, and starts a browser. */
export async function openBrowser() {
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-gpu", "--disable-quic"],
  });
  const server = createServer(async ({ url = "" }, response) => {
    const path = new URL(url, "http://site").pathname.replace(/\/$/, "/index.html");
    const file = join(out, path.slice(FOLDER.length));
    const body = path.startsWith(FOLDER) && (await readFile(file).catch(() => false));
    if (body) response.setHeader("content-type", TYPES[extname(path)] ?? "text/plain").end(body);
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const home = `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`;

  return {
    home,
    /** A new tab. `problems` gets its errors, failed requests and requests for other hosts. */
    async newPage(): Promise<{ page: Page; problems: string[] }> {
      const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
      const problems: string[] = [];
      page.on("pageerror", (error) => problems.push(error.stack ?? error.message));
      page.on("console", (message) => {
        // From the disk, TypeDoc's icons are refused until its script puts them in the page.
        if (/^Unsafe attempt to load URL file:\S+icons\.svg/.test(message.text())) return;
        if (/error|warning/.test(message.type())) problems.push(message.text());
      });
      await page.route(
        (url) => url.protocol !== "file:" && !url.href.startsWith(home),
        (route) => {
          problems.push(`asked for ${route.request().url()}`);
          return route.abort();
        },
      );
      return { page, problems };
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}
