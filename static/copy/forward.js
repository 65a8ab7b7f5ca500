// A page that only leads on takes its query along, and keeps to the language that the reader came from.

const { root, folders } = document.querySelector("script[data-root]").dataset;
const target = new URL(document.querySelector("a").href);

for (const [name, value] of new URLSearchParams(location.search)) target.searchParams.set(name, value);
target.hash ||= location.hash;

const languageOf = (url) => folders.split(" ").find((each) => url.startsWith(location.origin + root + each)) ?? "";
if (target.pathname.endsWith("/") && !languageOf(target.href)) {
  target.pathname = root + languageOf(document.referrer) + target.pathname.slice(root.length);
}
location.replace(target);
