const WORDS = `src lib test docs core utils components server client model view index config handler
parser render stream editor history button layout router cache worker schema types main auth user
admin`.split(/\s+/);
const EXTENSIONS = ["ts", "tsx", "js", "json", "md", "css"];

/** The same made-up paths of a large repository on every run. */
export function somePaths(count) {
  let seed = 1;
  const below = (bound) => {
    seed = (seed * 48271) % 2147483647;
    return seed % bound;
  };
  const any = (list) => list[below(list.length)];
  return Array.from({ length: count }, () => {
    const folders = Array.from({ length: 2 + below(5) }, () => any(WORDS));
    const name = `${any(WORDS)}${any("-_.")}${any(WORDS)}${below(100)}.${any(EXTENSIONS)}`;
    return [...folders, name].join("/");
  });
}
