/* Puts the page together, and draws it again whenever the reader makes a choice. */
/* global Chart, METRICS, allRows, answerSection, costFigures, drawFigure, element, figureElement,
   makeView, missFigures, rowSection, runSection, scopeOf, streamFigures, sweepFigures,
   traceFigures, traceName */
'use strict';

const MENUS = ['baseline', 'settings', 'trace', 'cache', 'metric'];
const wishes = {toggled: new Map()};

/* The menus' choices are kept after the address's #, so that a view can be reloaded or linked. */
function readAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  MENUS.forEach(key => {
    wishes[key] = given.get(key);
  });
}

function writeAddress() {
  const made = MENUS.filter(key => wishes[key] !== null).map(key => [key, wishes[key]]);
  history.replaceState(null, '', `#${new URLSearchParams(made)}`);
}

function fill(id, ...children) {
  document.getElementById(id).replaceChildren(...children.flat(Infinity).filter(Boolean));
}

/** A menu, if there is a choice. With `allName` it also offers null, under that name. */
function menu(view, key, title, show, allName) {
  const values = allName ? [null, ...view.offers[key]] : view.offers[key];
  const onchange = event => {
    wishes[key] = values[event.target.selectedIndex];
    drawView();
    writeAddress();
  };
  return view.offers[key].length > 1 && element('label', {}, title,
    element('select', {id: `choose-${key}`, onchange}, values.map(value =>
      element('option', {selected: value === view[key]}, value === null ? allName : show(value)))));
}

function chartSections(view) {
  const hint = view.cases.length > 1 && 'Choose another trace or cache at the top of the page.';
  const hasPoints = figure => figure && figure.series.some(series => series.points.length > 0);
  return [
    {title: 'Misses', figures: [...sweepFigures(view), ...traceFigures(view)]},
    {title: 'Misses against cost', figures: costFigures(view)},
    {
      title: `A closer look at ${scopeOf([view.focus])}`,
      hint,
      figures: [...missFigures(view), ...streamFigures(view)],
    },
  ].map(section => ({...section, figures: section.figures.filter(hasPoints)}))
    .filter(section => section.figures.length > 0);
}

function drawCharts(view) {
  const sections = chartSections(view);
  const lacksSeries = allRows.every(row => row.series === null);
  Object.values(Chart.instances).forEach(chart => chart.destroy());
  fill('charts',
    sections.map(({title, hint, figures}) => element('section', {},
      element('h2', {}, title),
      hint ? element('p', {className: 'note'}, hint) : null,
      element('div', {className: 'figures'}, figures.map(figureElement)))),
    lacksSeries && element('p', {className: 'note'},
      'Results saved with --series also show misses over time, by set and by line.'));
  for (const figure of sections.flatMap(section => section.figures)) {
    drawFigure(figure, document.getElementById(figure.id).querySelector('canvas'));
  }
}

function drawView() {
  const view = makeView(wishes);
  const focused = document.activeElement.id;
  fill('choices',
    menu(view, 'baseline', 'Baseline', String),
    menu(view, 'settings', 'Options', settings => settings || 'none'),
    menu(view, 'trace', 'Trace', traceName, `all ${view.offers.trace.length}`),
    menu(view, 'cache', 'Cache', String, `all ${view.offers.cache.length}`),
    menu(view, 'metric', 'Metric', metric => METRICS[metric].name));
  fill('answer', answerSection(view, (policy, isShown) => {
    wishes.toggled.set(policy, isShown);
    drawView();
  }));
  drawCharts(view);
  document.title = `clockway: ${scopeOf(view.cases)}`;
  if (focused) {
    document.getElementById(focused).focus({preventScroll: true});
  }
}

function followAddress() {
  readAddress();
  drawView();
}

window.addEventListener('hashchange', followAddress);
followAddress();
fill('rows', rowSection());
fill('runs', runSection());
