// Crops of the page image, as edition/search/templatetags/ink.py makes them.

import { root, rules } from "./files.js";
import { union } from "./regions.js";

const { ceil, floor, max, min } = Math;

export const crops = (regions) => regions.slice(0, rules.crops.most).flatMap(crop);

function crop({ page: { picture, size }, line, box, line_box }) {
  if (!box || !picture) return [];
  const frame = frameOf(box, line_box || box, size);
  const [, , w, h] = frame;
  if (w <= 0 || h <= 0) return [];
  const { line_height, zone_height, largest } = rules.crops;
  const scale = min((line || line_box ? line_height : zone_height) / min(w, h), largest[0] / w, largest[1] / h);
  const [width, height] = [w, h].map((side) => max(rounded(side * scale), 1));
  const shown = picture.folder ? { tiles: tiles(picture, size, frame, width), ratio: `${w}/${h}` } : { url: cropUrl(picture, size, frame, min(2 * width, w)) };
  return { ...shown, width, height, mark: line_box && place(box, frame, 1) };
}

function frameOf(words, line, size) {
  line = union([line, words]);
  const thickness = min(line[2], line[3]);
  const [reach, margin] = [rules.crops.reach * thickness, floor(thickness / 10)];
  const [x, y] = [0, 1].map((n) => max(line[n] - margin, words[n] - reach, 0));
  const [right, bottom] = [0, 1].map((n) => min(line[n] + line[n + 2] + margin, words[n] + words[n + 2] + reach, size[n]));
  return [x, y, right - x, bottom - y];
}

function place([x, y, w, h], frame, digits) {
  const shares = { left: (x - frame[0]) / frame[2], top: (y - frame[1]) / frame[3], width: w / frame[2], height: h / frame[3] };
  return Object.entries(shares).map(([name, share]) => `${name}:${rounded(share * 100, digits)}%`).join(";");
}

/** Of the copy's own image, as in edition/addresses/tiles.py. With only one scale it is one file. */
function tiles({ folder, tile, factors }, size, frame, width) {
  const one = (request, box) => ({ url: `${root}${folder}${request}/0/default.jpg`, place: place(box, frame, 3) });
  if (factors.length === 1) return [one("full/max", [0, 0, ...size])];
  const factor = factors.findLast((each) => each === 1 || each * width <= frame[2]);
  const [side, found] = [tile * factor, []];
  for (let y = frame[1] - (frame[1] % side); y < frame[1] + frame[3]; y += side) {
    for (let x = frame[0] - (frame[0] % side); x < frame[0] + frame[2]; x += side) {
      const [w, h] = [min(side, size[0] - x), min(side, size[1] - y)];
      found.push(one(`${w === size[0] && h === size[1] ? "full" : [x, y, w, h]}/${ceil(w / factor)},${ceil(h / factor)}`, [x, y, w, h]));
    }
  }
  return found;
}

/** Of a remote image. See edition/addresses/pictures.py. */
function cropUrl({ service, version, limit, in_pixels }, size, frame, width) {
  const [, , w, h] = frame;
  const request = (region, scaled) => `${service}/${region}/${scaled}/0/${version === 1 ? "native" : "default"}.jpg`;
  if (in_pixels) {
    const [widest, tallest] = limit ?? [w, h];
    return request(frame, `${max(1, min(width, widest, floor((min(tallest, 8 * width) * w) / h)))},`);
  }
  const shares = frame.map((length, n) => Number(rounded((100 * length) / size[n % 2], 4)));
  return request(`pct:${shares}`, version === 3 ? `!${width},${max(1, rounded((h * width) / w))}` : `${width},`);
}

/** As text. Like Python it rounds a half to the even side, so that both ask for the same image. */
function rounded(number, digits = 0) {
  const isHalf = Math.abs(number * 2 ** (digits + 1)) % 2 === 1;
  return (isHalf ? (2 * Math.round((number * 10 ** digits) / 2)) / 10 ** digits : number).toFixed(digits);
}
