// Draws the docs' pictures, each from a real run. Arguments choose among the scenes.
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { folder } from "../lib/sandbox";
import { root } from "../lib/workspace";
import { draw, type Scene } from "./scene";

const all = readdirSync(join(import.meta.dirname, "scenes"))
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.replace(".ts", ""));

function write(file: string, text: string): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : all) {
  const scene: Scene = (await import(`./scenes/${name}.ts`)).default;
  const cwd = folder(join(name, "project"));
  for (const [file, text] of Object.entries(scene.files ?? {})) write(join(cwd, file), text);
  write(join(root, scene.file), await draw(scene, cwd, folder(join(name, "home"))));
  console.log(scene.file);
}
