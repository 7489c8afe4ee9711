import type { Candidate } from "@ttykit/readline";
import { quote, requote, type Token, tokenAt, tokenize } from "@ttykit/shellwords";
import type { Grammar } from "../parse/grammar";
import { completeWord } from "./complete";
import { COMPLETION_REQUEST } from "./completion-request";

/** Each script asks the program itself at every Tab, so it never goes out of date. */
export function completionScript(shell: "bash" | "zsh" | "fish", program: string): string {
  const name = quote(program);
  const id = `_${program.replace(/\W/g, "_")}_complete`;
  const request = `${COMPLETION_REQUEST} ${shell}`;
  if (shell === "bash") {
    return `# Load with: source <(${name} completion bash)
${id}() {
  local reply program=\${1/#\\~\\//$HOME/}
  COMPREPLY=()
  while IFS= read -r reply; do COMPREPLY+=("$reply"); done < <(
    "$program" ${request} "\${COMP_LINE:0:COMP_POINT}" "$2" "$COMP_TYPE" 2>/dev/null
  )
  [[ \${COMPREPLY[0]} == nospace ]] && compopt -o nospace 2>/dev/null
  COMPREPLY=("\${COMPREPLY[@]:1}")
}
complete -F ${id} ${name}`;
  }
  if (shell === "zsh") {
    return `#compdef ${name}
# Load with: source <(${name} completion zsh)
${id}() {
  local reply program=\${(Q)words[1]/#\\~\\//$HOME/} home result=1
  local -a whole partial
  compset -P '\\~/' && home='~/'
  for reply in \${(f)"$("$program" ${request} "\${(@Q)words[2,CURRENT-1]}" "$home\${(Q)PREFIX}" 2>/dev/null)"}; do
    if [[ $reply == ' '* ]]; then whole+=("\${\${reply:1}#$home}"); else partial+=("\${\${reply:1}#$home}"); fi
  done
  _describe -t values value whole && result=0
  _describe -t values value partial -S '' && result=0
  return result
}
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then ${id} "$@"; else compdef ${id} ${name}; fi`;
  }
  return `# Load with: ${name} completion fish | source
function ${id}
    set -l words (commandline -opc)
    set -l word (commandline -ct | string unescape)
    set -l program (string replace -r '^~/' "$HOME/" -- $words[1])
    set -e words[1]
    $program ${request} $words "$word" 2>/dev/null
end
complete -c ${name} -f -a '(${id})'`;
}

/** The completions that one of the scripts asks for, as the lines that its shell takes. */
export async function answerSystemShell(
  [shell, ...inputs]: string[],
  grammar: Grammar,
): Promise<string[]> {
  const candidatesAfter = async (words: readonly string[], prefix: string) => {
    const before = words.map((value) => ({ value, raw: value }));
    const { signal } = new AbortController();
    const offer = await completeWord(before, prefix, grammar, signal).catch(
      // Nothing can be shown in the middle of another shell's line.
      () => ({ candidates: [] }),
    );
    return offer.candidates.filter(({ value }) => !/[\0-\x1f\x7f]/.test(value));
  };
  if (shell === "bash") {
    const [line = "", word = "", type] = inputs;
    const { tokens, token, index } = tokenAt(line, line.length);
    const words = tokens.slice(1, index).map(({ value }) => value);
    return bashReplies(await candidatesAfter(words, token.value), token, word, type === LISTING);
  }
  const candidates = await candidatesAfter(inputs.slice(0, -1), inputs.at(-1) ?? "");
  return candidates.map(shell === "zsh" ? zshReply : fishReply);
}

/** bash's `COMP_TYPE` for the second Tab, which only shows the replies. */
const LISTING = "63";

const oneLine = (text: string) => text.replace(/[\0-\x1f\x7f]+/g, " ");

/**
 * bash replaces only `word`: what follows the last open quote, `=` or `:` of the token. It inserts
 * a reply as it is, and closes the quote itself.
 */
function bashReplies(candidates: Candidate[], token: Token, word: string, listing: boolean) {
  const head = tokenize(token.raw.slice(0, token.raw.length - word.length))[0]?.value ?? "";
  const opening = token.open && token.open !== "\\" ? token.open : "";
  const insertion = ({ value }: Candidate) => {
    const like = opening
      ? { raw: opening, open: token.open }
      : { raw: word.startsWith("~") ? "~" : "" };
    return requote(value.slice(head.length), like, { close: false }).slice(opening.length);
  };
  const longest = candidates.reduce((most, { value }) => Math.max(most, value.length), 0);
  const description = ({ value, label = value, description }: Candidate) =>
    oneLine(description ? `${label.padEnd(longest)}  (${description})` : label);
  const spacing = candidates.some(({ suffix }) => suffix === "") ? "nospace" : "space";
  return [spacing, ...candidates.map(listing && candidates.length > 1 ? description : insertion)];
}

/** The first character says whether a space follows the value. */
function zshReply({ value, description, suffix }: Candidate): string {
  const entry = (suffix === "" ? "+" : " ") + value.replace(/[\\:]/g, "\\$&");
  return description ? `${entry}:${oneLine(description)}` : entry;
}

function fishReply({ value, description }: Candidate): string {
  return description ? `${value}\t${oneLine(description)}` : value;
}
