/** Our deepest document has 7 levels. Thousands would overflow the stack of whatever walks them. */
const DEEPEST_JSON = 32;

export const TOO_DEEP = `is nested deeper than the limit of ${DEEPEST_JSON} levels`;

const [QUOTE, BACKSLASH] = [0x22, 0x5c];
/** With bit 5 set, `[` is `{` and `]` is `}`. */
const [OPENING, CLOSING, BIT_5] = [0x7b, 0x7d, 0x20];

/** Much quicker than reading the text, and enough for nearly every message. */
function hasFewOpenings(json: string): boolean {
  let count = 0;
  for (const opening of '{[') {
    for (let at = json.indexOf(opening); at >= 0; at = json.indexOf(opening, at + 1)) {
      if (++count > DEEPEST_JSON) return false;
    }
  }
  return true;
}

/** Reads the text, so that nothing is built for a document that will be refused. */
export function isNestedTooDeep(json: string): boolean {
  if (hasFewOpenings(json)) return false;
  let depth = 0;
  let isInString = false;
  for (let at = 0; at < json.length; at++) {
    const code = json.charCodeAt(at);
    if (code === QUOTE) isInString = !isInString;
    else if (isInString) at += code === BACKSLASH ? 1 : 0;
    else if ((code | BIT_5) === CLOSING) depth--;
    else if ((code | BIT_5) === OPENING && ++depth > DEEPEST_JSON) return true;
  }
  return false;
}
