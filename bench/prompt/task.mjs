// What each library is to ask: text, or with a count, one of that many choices.
const [count, mode] = process.argv.slice(2);

export const message = "ready>";
export const filtering = mode === "filter";
export const choices =
  count && Array.from({ length: Number(count) }, (_, index) => `item-${index}`);
