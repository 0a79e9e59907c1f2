// Making elements. A child that is a string becomes text, so no name is ever read as markup.
export function html(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function placed(element, left, top) {
  element.style.translate = `${Math.round(left)}px ${Math.round(top)}px`;
  return element;
}
