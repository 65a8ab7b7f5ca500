// The names of the copy's files, as edition/static_copy/names.py gives them. A test compares the two.

const LONGEST_VALUE = 36;
const UNFIT = new RegExp([
  /[\x00-\x1f\x7f<>:"\\|?*]|[. ](?=\/?$)/,
  /^(?=(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[0-9¹²³]) *(?:[./]|$))./,
  /^(?=\.git|\.ht|git~1).|^(?=index\.[a-z]+\/|[a-z]+=.*\/).|!(?=[0-9a-f]{2})/,
].map((part) => part.source).join("|"), "gi");

const bytesOf = (text) => [...new TextEncoder().encode(text)];
const hex = (number, width) => number.toString(16).padStart(width, "0");
const escaped = (character) => bytesOf(character).map((byte) => `!${hex(byte, 2).toUpperCase()}`).join("");

/** `path` is not quoted. That of a folder ends in a slash. */
export function safePath(path, renamed = {}) {
  const steps = [...path.matchAll(/[^/]+\/?/g)];
  return steps.map(({ 0: step, index }) => {
    const whole = path.slice(0, index + step.length);
    return Object.hasOwn(renamed, whole) ? renamed[whole] : step.replace(UNFIT, escaped);
  }).join("");
}

/** From pairs of a parameter and its value. */
export const variantName = (pairs) => pairs.map(([name, value]) => `${name}=${spelt(value)}`).join(",");

export const quoted = (path) => encodeURI(path).replace(/[?#]/g, encodeURIComponent);

function spelt(value) {
  const name = value.replace(/[^a-z0-9_.-]|\.$/gu, (sign) => (/[A-Z]/.test(sign) ? `~${sign}` : escaped(sign)));
  return name.length <= LONGEST_VALUE ? name : `${name.slice(0, LONGEST_VALUE - 10)}!-${hex(crc32(name), 8)}`;
}

function crc32(text) {
  let crc = ~0;
  for (const byte of bytesOf(text)) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}
