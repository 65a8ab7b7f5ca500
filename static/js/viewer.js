// Deep zoom. The shapes are one SVG as large as the viewer, whose viewBox follows the viewport.

import { recalled, remember } from "./address.js";

const MARGIN = 0.025;

export class Viewer {
  #osd;
  #size;
  #focus;
  #isMoved = false;

  /** `onTap` is given the element that was clicked or touched. */
  constructor(section, onTap) {
    const settings = JSON.parse(document.getElementById("viewer-settings").textContent);
    this.section = section;
    this.shapes = section.querySelector(".shapes");
    this.#size = settings.size;
    this.#focus = settings.focus;
    this.shapes.addEventListener("click", ({ target }) => this.#osd || onTap(target));
    if (settings.tiles) this.#open(settings.tiles, onTap);
  }

  #open(tileSources, onTap) {
    // An image that is gone is no fault of this page, which tells the reader itself.
    OpenSeadragon.console = { ...console, error: console.warn };
    const osd = OpenSeadragon({
      element: this.section.querySelector(".viewer"),
      tileSources,
      // WebGL needs CORS, which many libraries' images lack.
      drawer: "canvas",
      showNavigationControl: false,
      animationTime: matchMedia("(prefers-reduced-motion)").matches ? 0 : 0.5,
      maxZoomPixelRatio: 3,
      minZoomImageRatio: 0.7,
      // A press that does not move is a click, however slow the hand or the machine.
      clickTimeThreshold: Infinity,
      gestureSettingsMouse: { clickToZoom: false, dblClickToZoom: true },
    });
    this.#osd = osd;
    osd.canvas.role = "application";
    osd.canvas.ariaLabel = this.section.dataset.keys;
    osd.addHandler("open", () => this.#opened());
    osd.addHandler("open-failed", () => this.#fail());
    osd.addHandler("tile-load-failed", () => this.#say(!osd.element.dataset.loaded));
    osd.addOnceHandler("tile-loaded", () => {
      osd.element.dataset.loaded = "true";
      this.#say(false);
    });
    // This comes before the browser's own click, which would land on whatever `onTap` had scrolled under the finger.
    let tapped = null;
    osd.addHandler("canvas-click", ({ quick, originalEvent: { clientX, clientY } }) => {
      tapped = quick ? document.elementFromPoint(clientX, clientY) : null;
    });
    osd.element.addEventListener("click", () => tapped && onTap(tapped), true);
    osd.addHandler("canvas-key", (event) => {
      // Arrows belong to pages and lines, and a turned or mirrored image would leave its shapes behind.
      event.preventDefaultAction = /^(Arrow.*|KeyR|KeyF|KeyJ|KeyK)$/.test(event.originalEvent.code);
      this.#isMoved ||= !event.preventDefaultAction && event.originalEvent.key.length === 1;
    });
    for (const gesture of ["drag", "scroll", "pinch", "double-click"]) {
      osd.addHandler(`canvas-${gesture}`, () => (this.#isMoved = true));
    }
  }

  #opened() {
    const osd = this.#osd;
    const image = osd.world.getItemAt(0).getContentSize();
    this.#size ??= [image.x, image.y];
    // One unit of the viewport is the image's width. The canvas may have other proportions.
    this.scale = [this.#size[0], (this.#size[1] * image.x) / image.y];
    this.shapes.setAttribute("preserveAspectRatio", "none");
    this.shapes.classList.remove("unscaled");
    osd.canvas.append(this.shapes);
    osd.addHandler("viewport-change", () => this.#follow());
    osd.addHandler("after-resize", () => this.#follow());
    osd.addHandler("animation-finish", () => this.#isMoved && remember("xywh", this.#inSight(false).map(Math.round).join()));
    const asked = recalled("xywh")?.split(",").map(Number);
    const isBox = asked?.length === 4 && asked.every((n) => Math.abs(n) < 1e9) && asked[2] > 0 && asked[3] > 0;
    this.#fit(isBox ? asked : this.#home(), true);
    this.#follow();
    this.#offerControls();
  }

  #offerControls() {
    const controls = this.section.querySelector(".zoom");
    controls.hidden = false;
    controls.addEventListener("click", ({ target }) => {
      const action = target.closest("button")?.dataset.action;
      this.#isMoved = action !== "home";
      if (action === "home") {
        this.#fit(this.#home());
        remember("xywh", null);
      } else if (action) {
        this.#osd.viewport.zoomBy(action === "in" ? 1.6 : 1 / 1.6).applyConstraints();
      }
    });
  }

  /** The whole page, or on a phone its whole width, at the height of what is marked. */
  #home() {
    const [x, y, w, h] = this.#focus ?? [0, 0, ...this.#size];
    const marked = this.shapes.querySelector(".marked")?.points[0];
    const { clientWidth, clientHeight } = this.section;
    if (marked && clientHeight < 500 && clientHeight / clientWidth < h / w) {
      const height = (w * clientHeight) / clientWidth;
      return [x, Math.max(y, Math.min(marked.y - height / 2, y + h - height)), w, height];
    }
    return [x - w * MARGIN, y - h * MARGIN, w * (1 + 2 * MARGIN), h * (1 + 2 * MARGIN)];
  }

  #fit([x, y, w, h], immediately = false) {
    const [across, down] = this.scale;
    this.#osd.viewport.fitBounds(new OpenSeadragon.Rect(x / across, y / down, w / across, h / down), immediately);
  }

  #inSight(isCurrent) {
    const { x, y, width, height } = this.#osd.viewport.getBounds(isCurrent);
    const [across, down] = this.scale;
    return [x * across, y * down, width * across, height * down];
  }

  #follow() {
    this.shapes.setAttribute("viewBox", this.#inSight(true).join(" "));
  }

  #say(hasFailed) {
    this.section.querySelector(".failure").hidden = !hasFailed;
    this.section.classList.toggle("imageless", hasFailed);
  }

  /** The shapes alone still show where each line stands. */
  #fail() {
    const failed = this.#osd;
    this.#osd = null;
    failed.container.hidden = true;
    this.#say(true);
    this.section.parentElement.classList.toggle("bare", !this.shapes.matches(":not(.unscaled):has(.line)"));
  }

  /** Pan to a shape, unless it is in sight. */
  reveal(shape) {
    if (!shape || !this.#osd || !this.scale) return;
    const [x, y, w, h] = this.#inSight(false);
    const box = shape.getBBox();
    const overflow = (start, length, from, extent) => start + Math.min(length, extent) / 2 - (from + extent / 2);
    const isOut = (start, length, from, extent) => start < from || start + Math.min(length, extent / 2) > from + extent;
    const dx = isOut(box.x, box.width, x, w) ? overflow(box.x, box.width, x, w) : 0;
    const dy = isOut(box.y, box.height, y, h) ? overflow(box.y, box.height, y, h) : 0;
    if (dx || dy) this.#fit([x + dx, y + dy, w, h]);
  }
}
