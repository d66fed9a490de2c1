/** Lines that stand around a table and are no part of it. */

const PROMPT =
  /^(PS [^>]{1,260}>|[A-Za-z]:\\[^>]{0,260}>|[$%❯➜]( |$)|(\(\S{1,80}\) )?\[?[\w.-]{1,80}@[\w.-]{1,80}[^$#%>]{0,260}[$#%>]( |$)|[A-Za-z][\w.()/-]{0,80} ?[$#>%] ?(sudo |sh|ip |netstat|route|cat |$))/;

/** These take trimmed lines. */
export function isComment(line: string): boolean {
  return line[0] === "#" || line[0] === ";" || line.startsWith("//");
}

export function isPrompt(line: string): boolean {
  return PROMPT.test(line);
}

export function isRule(line: string): boolean {
  return /^[-=_*~][-=_*~+|\s]{2,}$/.test(line);
}

/** Whether a text was meant as an address, valid or not: `10.0.0.300`, `2001:db8::/200`, `iso:47`. */
export function looksLikeAddress(text: string): boolean {
  return /^(\d+\.\d+\.|\d+(\.\d+)?\/\d+$|[0-9a-f]*:[0-9a-f]*:|[a-z][a-z0-9-]*:[^\s/])/i.test(text);
}

/** A heading in words, such as `Blocked networks, March`. */
export function isTitle(line: string): boolean {
  const words = line.split(/[\s,;"]+/, 40).filter((word) => word !== "");
  const holdsAddress = words.some(
    (word) => /^\d+\.\d+\.\d+\.\d|^[0-9a-f:]*::|^[0-9a-f:.]+\/\d+$/i.test(word) && !/^\d+\/\d+$/.test(word),
  );
  return (
    /^["=*\s-]*\p{Lu}/u.test(line) &&
    !holdsAddress &&
    !looksLikeAddress(words[0]) &&
    !/\.\p{L}/u.test(words[0])
  );
}

/** Takes out terminal colours, as `ip -color route` writes them. */
export function uncolored(line: string): string {
  return line.includes("\u001b[") ? line.replace(/\p{Cc}\[[\d;]*m/gu, "") : line;
}
