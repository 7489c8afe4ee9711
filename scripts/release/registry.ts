import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { cachedFolder } from "../lib/cache";
import { folder, run } from "../lib/sandbox";

// The newest that runs on Node 20.
const VERDACCIO = "verdaccio@6.8.0";

export interface Registry extends Disposable {
  /** The lines of an `.npmrc` that send ttykit's packages there, and no others. */
  npmrc: string;
  url: string;
}

/** Starts an empty registry on this machine's loopback. It passes no request on. */
export async function startRegistry(): Promise<Registry> {
  const installed = cachedFolder(VERDACCIO, (directory) => {
    writeFileSync(join(directory, "package.json"), "{}");
    run(directory, "npm", ["install", "--ignore-scripts", "--no-audit", VERDACCIO]);
  });
  const home = folder("registry", {
    "config.json": {
      storage: "storage",
      packages: { "@ttykit/*": { access: "$all", publish: "$all" } },
      web: { enable: false },
      log: { type: "stdout", level: "error" },
    },
  });
  const host = `127.0.0.1:${await freePort()}`;
  const main = join(installed, "node_modules", "verdaccio", "bin", "verdaccio");
  const args = [main, "--config", join(home, "config.json"), "--listen", host];
  const child = spawn(process.execPath, args, { cwd: home, stdio: "ignore" });
  const url = `http://${host}/`;
  const answers = () =>
    fetch(`${url}-/ping`).then(
      ({ ok }) => ok,
      () => false,
    );
  while (!(await answers())) {
    if (child.exitCode !== null) throw new Error(`The registry ended with ${child.exitCode}`);
    await sleep(100);
  }
  return {
    url,
    npmrc: `@ttykit:registry=${url}\n//${host}/:_authToken=rehearsal\n`,
    [Symbol.dispose]: () => void child.kill(),
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}
