// Pointing at a line or a word lights it everywhere: in the text, on the image and in the tracing.

const opening = document.querySelector(".opening");
const LIT = "[data-zone].lit, .line-mark.current";

export const withZone = (zone, within = "") => [
  ...opening.querySelectorAll(`${within}[data-zone="${CSS.escape(zone)}"]`),
];

/** The zones that an element stands for, the smallest first. */
export function zonesOf(element) {
  const zones = [];
  const any = "[data-zone], [data-line]";
  for (let each = element?.closest(any); each; each = each.parentElement.closest(any)) {
    zones.push(each.dataset.zone, each.dataset.line);
  }
  // A region lights up only where it has text but no lines.
  const isMute = element?.matches("polygon.region") && !withZone(zones[0], ".text ").length;
  return isMute ? [] : zones.filter(Boolean);
}

export function light(zones) {
  for (const element of opening.querySelectorAll(LIT)) element.classList.remove("lit", "current");
  for (const zone of zones) {
    for (const element of withZone(zone)) element.classList.add("lit");
    lineMark(zone)?.classList.add("current");
  }
}

export const lineMark = (zone) => opening.querySelector(`.line-mark[data-line="${CSS.escape(zone)}"]`);

/** The first of these zones that has an element of the given kind. */
export const firstOf = (zones, within) => zones.flatMap((zone) => withZone(zone, within))[0];
