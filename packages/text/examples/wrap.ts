// A bulleted list whose colours carry over from row to row.
import { createStyler, wrap } from "@ttykit/text";

const style = createStyler();
const notes = [
  `Rows end at spaces, and ${style("cyan", "a colour that is cut in two goes on in the next row")}.`,
  "日本語の文章は、空白がなくても文字の間で折り返されます。",
];

console.log(wrap(notes.join("\n"), 40, { indent: "• ", hangingIndent: 2 }).join("\n"));
