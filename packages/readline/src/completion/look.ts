/** How the inputrc wants candidates to look: marked by their file's type, shortened and coloured. */
import type { Candidate, FileType } from "../completer-types";
import { display } from "../display";
import type { Offer } from "../menu-state";
import type { Settings } from "../settings";
import { commonPrefix, labelOf } from "./offer";

type Look = readonly [mark: string, lsColorsKey: string, color: string];

const LOOKS: Readonly<Record<FileType, Look>> = {
  file: ["", "fi", ""],
  directory: ["/", "di", "01;34"],
  executable: ["*", "ex", "01;32"],
  link: ["@", "ln", "01;36"],
  "broken-link": ["@", "or", "01;36"],
  pipe: ["|", "pi", "33"],
  socket: ["=", "so", "01;35"],
  "block-device": ["#", "bd", "01;33"],
  "character-device": ["%", "cd", "01;33"],
};

const ELLIPSIS = "...";

/** @param lsColors The value of `LS_COLORS`, or nothing where the output shows no colour. */
export function withLook(offer: Offer, settings: Settings, lsColors: string | undefined): Offer {
  const { markTypes, colorTypes, colorPrefix, prefixLength } = settings;
  if (!(markTypes || colorTypes || colorPrefix || prefixLength > 0)) return offer;
  const labels = offer.candidates.map((candidate) => ({ value: labelOf(candidate) }));
  const common = labels.length > 1 ? commonPrefix(labels, settings.ignoreCase).length : 0;
  const shortens = prefixLength > 0 && common > Math.max(prefixLength, ELLIPSIS.length);
  const candidates = offer.candidates.map((candidate) => {
    let label = labelOf(candidate);
    if (shortens) label = (label[common] === "." ? "___" : ELLIPSIS) + label.slice(common);
    if (markTypes && candidate.fileType)
      label = label.replace(/[\\/]$/, "") + LOOKS[candidate.fileType][0];
    return { ...candidate, label };
  });
  if (lsColors === undefined || !(colorTypes || colorPrefix)) return { ...offer, candidates };

  const colors = new Map(
    [...lsColors.matchAll(/([^:=]+)=([\d;]+)(?=:|$)/g)].map(([, key = "", code = ""]) => [
      key,
      code,
    ]),
  );
  const prefixColor =
    colors.get("*.readline-colored-completion-prefix") ?? colors.get("so") ?? LOOKS.socket[2];
  const prefixEnd =
    colorPrefix && !shortens ? display(labels[0]?.value.slice(0, common) ?? "").length : 0;
  const paint = (candidate: Candidate, shown: string) =>
    colored(prefixColor, shown.slice(0, prefixEnd)) +
    colored(colorTypes ? colorOf(candidate, colors) : "", shown.slice(prefixEnd));
  return { ...offer, candidates, paint };
}

function colorOf({ value, fileType }: Candidate, colors: ReadonlyMap<string, string>): string {
  if (!fileType) return "";
  if (fileType === "file") {
    for (const [key, color] of colors)
      if (key[0] === "*" && value.endsWith(key.slice(1))) return color;
  }
  const [, key, usual] = LOOKS[fileType];
  return colors.get(key) ?? usual;
}

const colored = (code: string, text: string) =>
  code && text ? `\x1b[${code}m${text}\x1b[0m` : text;
