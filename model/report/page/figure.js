/* Draws a figure from its description, which is all that the *_charts.js files make:
 *
 *   id, title, note
 *   type     'lines', 'bars' or 'dots'; and `isSideways`, `isStacked` or `namesPoints`
 *   x, y     axes: a `title` with the unit, a `format`, and any of `isNamed` (x is text), `isLog`,
 *            `ticks`, `fromZero`, `min`, `max`, `covers` (the least span), `reference` (see
 *            marks.js) and `saved`, which makes a value's cell in CSV
 *   series   each has a `label`, a `look`, and `points` of x, y and perhaps a `range` of x
 */
/* global Chart, distinct, element, format, lookOf, pointNames, referenceLine, saveFigureData,
   saveFigureImage */
/* exported drawFigure, figureElement, policySeries */
'use strict';

Object.assign(Chart.defaults, {
  animation: false,
  color: '#39424f',
  borderColor: '#e9ecf0',
  maintainAspectRatio: false,
  devicePixelRatio: Math.max(2, window.devicePixelRatio), // saved images are sharp on any screen
});
Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;

/** A series for each of the policies that has any points. */
const policySeries = (policies, pointsOf) => policies
  .map(policy => ({
    label: policy,
    look: lookOf(policy),
    points: pointsOf(policy).filter(point => point.y !== null),
  }))
  .filter(series => series.points.length > 0);

const namesOf = figure =>
  distinct(figure.series.flatMap(series => series.points.map(point => point.x)));

function plottedPoints(figure, {points}, index) {
  if (!figure.isSideways) {
    return points.map(point => ({...point}));
  }
  if (figure.type === 'bars') {
    return points.map(({x, y}) => ({x: y, y: x}));
  }
  // Each series keeps a lane of its own beside the name, so that equal values do not hide.
  const lane = 0.7 * ((index + 0.5) / figure.series.length - 0.5);
  const names = namesOf(figure);
  return points.map(({x, y}) => ({x: y, y: names.indexOf(x) + lane}));
}

function datasetOf(figure, series, index) {
  const {look, points} = series;
  const isLine = figure.type === 'lines';
  const markEvery = isLine ? Math.ceil(points.length / 16) : 1;
  const radius = look.radius || (isLine ? 3.5 : 4.5);
  return {
    label: series.label,
    data: plottedPoints(figure, series, index),
    showLine: isLine,
    clip: false,
    borderColor: look.colour,
    backgroundColor: look.isHollow ? 'white' : look.colours || look.colour,
    borderWidth: isLine ? 1.75 : look.isHollow ? 1.25 : 0,
    borderDash: look.dash,
    maxBarThickness: 44,
    base: figure.y.reference && figure.y.reference.value, // where a bar starts
    pointStyle: figure.type === 'bars' ? 'rect' : look.marker,
    pointRotation: look.rotation,
    pointBorderWidth: look.radius ? 0 : 1.5,
    pointRadius: points.map((_, at) => at % markEvery === index % markEvery ? radius : 0),
  };
}

function numberScale(axis) {
  const scale = {
    type: axis.isLog ? 'logarithmic' : 'linear',
    beginAtZero: axis.fromZero,
    min: axis.min,
    max: axis.max,
    ticks: {
      maxRotation: 0, autoSkipPadding: 14, includeBounds: false,
      callback: value => axis.format(value),
    },
  };
  if (axis.reference) {
    scale.suggestedMin = scale.suggestedMax = axis.reference.value;
  }
  if (axis.covers) {
    [scale.suggestedMin, scale.suggestedMax] = axis.covers;
  }
  if (axis.ticks) {
    scale.afterBuildTicks = built => {
      built.ticks = axis.ticks.map(value => ({value}));
    };
  }
  return scale;
}

function nameScale(figure) {
  const names = namesOf(figure);
  const ticks = {autoSkip: !figure.isSideways, callback: at => format.clipped(names[at], 26)};
  if (figure.type === 'bars') {
    return {type: 'category', labels: names, ticks, grid: {display: false}};
  }
  const places = {ticks: [...names.keys()], min: -0.5, max: names.length - 0.5};
  return {...numberScale(places), ticks, reverse: true, grid: {offset: true, drawTicks: false}};
}

function scaleOf(figure, axis) {
  const scale = axis.isNamed ? nameScale(figure) : numberScale(axis);
  if (axis === figure.y) {
    // Few ticks, since skipping some of many could drop the one at 0.
    Object.assign(scale.ticks, figure.isSideways ? {maxTicksLimit: 7, autoSkipPadding: 4}
      : {maxTicksLimit: 8, autoSkip: false});
  }
  return {
    ...scale,
    grace: figure.namesPoints ? '5%' : 0,
    stacked: figure.isStacked,
    title: {display: !(axis.isNamed && figure.isSideways), text: axis.title},
  };
}

function pluginOptions({x, y, series, namesPoints}) {
  const pointAt = item => series[item.datasetIndex].points[item.dataIndex];
  const shown = value => `${x.title}: ${x.isNamed ? value : x.format(value)}`;
  return {
    legend: {
      display: !namesPoints && series.length > 1,
      position: 'bottom',
      labels: {
        usePointStyle: true,
        boxHeight: 7,
        padding: 14,
        // A bar's key would otherwise be round, and a dashed line's marker dashed.
        generateLabels: chart => Chart.defaults.plugins.legend.labels.generateLabels(chart)
          .map(item => ({...item, lineDash: []})),
      },
    },
    tooltip: {
      usePointStyle: true,
      callbacks: {
        title: ([item]) => shown(pointAt(item).x),
        label: item => `${item.dataset.label}: ${y.format(pointAt(item).y)}`,
      },
    },
  };
}

function drawFigure(figure, canvas) {
  const [xAxis, yAxis] = figure.isSideways ? ['y', 'x'] : ['x', 'y'];
  return new Chart(canvas, {
    type: figure.type === 'bars' ? 'bar' : 'scatter',
    data: {datasets: figure.series.map((series, index) => datasetOf(figure, series, index))},
    plugins: [
      figure.y.reference && referenceLine(yAxis, figure.y.reference),
      figure.namesPoints && pointNames,
    ].filter(Boolean),
    options: {
      indexAxis: figure.type === 'bars' ? xAxis : 'x',
      layout: {padding: {top: 8, right: 10}},
      interaction: {mode: 'nearest', intersect: false, axis: 'xy'},
      scales: {[xAxis]: scaleOf(figure, figure.x), [yAxis]: scaleOf(figure, figure.y)},
      plugins: pluginOptions(figure),
    },
  });
}

function heightOf(figure) {
  if (!figure.isSideways) {
    return figure.namesPoints ? 260 + 10 * Math.min(16, figure.series.length)
      : figure.series.length > 6 ? 370 : 310;
  }
  const each = figure.type === 'dots' ? 16 + 2.5 * figure.series.length : 26;
  return Math.max(figure.type === 'dots' ? 240 : 170, 110 + each * namesOf(figure).length);
}

/** Its canvas is still empty: Chart.js can only measure one that is on the page. */
function figureElement(figure) {
  const canvas = element('canvas', {role: 'img', ariaLabel: `${figure.title}. ${figure.note}`});
  const button = (label, title, onclick) => element('button', {title, onclick}, label);
  return element('figure', {id: figure.id},
    element('figcaption', {},
      element('div', {className: 'title'},
        element('h3', {}, figure.title),
        button('PNG', 'Save as an image', () => saveFigureImage(figure, Chart.getChart(canvas))),
        button('CSV', 'Save the data', () => saveFigureData(figure))),
      element('p', {className: 'note'}, figure.note)),
    element('div', {className: 'plot', style: `height: ${heightOf(figure)}px`}, canvas));
}
