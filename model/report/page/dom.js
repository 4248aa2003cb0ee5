/* Builds the page's elements. Every string goes in as text, never as markup. */
/* exported element, tableOf */
'use strict';

/** Children may be nested lists; null and false among them are left out. */
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flat(Infinity).filter(child => child !== null && child !== false));
  return made;
}

/** A column has a `title`, a `cell` function of the item, and `isText` to stand on the left. */
function tableOf(columns, items, classOf = () => '') {
  const cell = (tag, column, content) =>
    element(tag, {className: column.isText ? 'text' : ''}, content);
  return element('table', {},
    element('thead', {}, element('tr', {}, columns.map(each => cell('th', each, each.title)))),
    element('tbody', {}, items.map(item => element('tr', {className: classOf(item)},
      columns.map(each => cell('td', each, each.cell(item)))))));
}
