import { element } from "../../dom.js";

/** Returns a link that opens a new window, or null unless the address is http or https. */
export function externalLink(address, text) {
  const url = URL.parse(address);
  if (!["http:", "https:"].includes(url?.protocol)) return null;
  const attributes = { href: url.href, title: url.href, target: "_blank", rel: "noreferrer" };
  return element("a.external", attributes, text ?? `Open at ${url.host}`);
}
