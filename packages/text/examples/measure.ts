// Cells, clusters and UTF-16 units are three different counts.
import { graphemes, pad, slice, truncate, width } from "@ttykit/text";

for (const text of ["é", "日", "🇯🇵", "👩‍👩‍👧"]) {
  console.log(
    `${pad(text, 3)} ${width(text)} cells, ${graphemes(text).length} cluster, ${text.length} units`,
  );
}

const path = "/srv/写真/2024/summer/beach.jpg";
console.log(truncate(path, 20));
console.log(truncate(path, 20, { position: "middle" }));
console.log(slice(path, 5, 9));
