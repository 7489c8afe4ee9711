// Installs the packages as users will, each in an empty folder outside the checkout.
// Arguments choose among the packages' names and `release`. The default is all.
import { published } from "../lib/workspace";
import { rehearseRelease } from "../release/rehearse";
import { checkDemo } from "./demo";
import { checkLibrary } from "./library";
import { packAll } from "./tarballs";

const chosen = process.argv.slice(2);
const isChosen = (name: string) => chosen.length === 0 || chosen.includes(name);

packAll();
for (const subject of published.filter(({ name }) => isChosen(name))) {
  if (subject.name === "demo") checkDemo(subject);
  else checkLibrary(subject);
}
if (isChosen("release")) await rehearseRelease();
