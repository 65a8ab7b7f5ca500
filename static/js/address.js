// The address holds the whole view, so what changes without a new page is written into it.

export const SWITCHES = ".switches :is(.layers a, .switch)";

const setIn = (url, name, value) => (value ? url.searchParams.set(name, value) : url.searchParams.delete(name));

/** Set a parameter, or with no value remove it, here and in the links that `selector` finds. */
export function remember(name, value, selector = SWITCHES) {
  const here = new URL(location);
  setIn(here, name, value);
  history.replaceState(null, "", here);
  for (const link of document.querySelectorAll(selector)) {
    const url = new URL(link.href);
    setIn(url, name, value);
    link.setAttribute("href", link.getAttribute("href").startsWith("?") ? `?${url.searchParams}${url.hash}` : url);
  }
}

export const recalled = (name) => new URLSearchParams(location.search).get(name);
