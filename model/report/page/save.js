/* Saves a figure as an image, and data as CSV. */
/* global Chart, distinct, element */
/* exported saveCsv, saveFigureData, saveFigureImage */
'use strict';

function download(name, address) {
  element('a', {download: name, href: address}).click();
}

/** As clockway's own CSV: text that a spreadsheet would run as a formula gets a leading '. */
function csvCell(value) {
  if (typeof value !== 'string') {
    return value === null || value === undefined ? '' : String(value);
  }
  const text = /^[=+\-@\t\r]/.test(value) && value !== '-' ? `'${value}` : value;
  return /[",\r\n]/.test(text) ? `"${text.replace(/"/g, '""')}"` : text;
}

function saveCsv(name, lines) {
  const text = lines.map(cells => `${cells.map(csvCell).join(',')}\n`).join('');
  download(`${name}.csv`, URL.createObjectURL(new Blob([text], {type: 'text/csv'})));
}

/** A column for each series; or a line for each point, where every series is a single one. */
function saveFigureData({id, x, y, series, namesPoints}) {
  if (namesPoints) {
    saveCsv(id, [['policy', x.title, y.title],
      ...series.map(({label, points: [point]}) => [label, point.x, point.y])]);
    return;
  }
  const columns = series.map(({points}) => new Map(points.map(point => [point.x, point.y])));
  const xs = distinct(columns.flatMap(column => [...column.keys()]));
  const cell = y.saved || (value => value);
  saveCsv(id, [[x.title, ...series.map(({label}) => label)],
    ...(x.isNamed ? xs : xs.sort((a, b) => a - b))
      .map(at => [at, ...columns.map(column => cell(column.get(at)))])]);
}

function wrapped(pen, text, width) {
  const lines = [];
  for (const word of text.split(' ')) {
    const longer = `${lines[lines.length - 1]} ${word}`;
    if (lines.length && pen.measureText(longer).width <= width) {
      lines[lines.length - 1] = longer;
    } else {
      lines.push(word);
    }
  }
  return lines;
}

/** On white, under its title and note, so that it can stand alone on a slide. */
function saveFigureImage({id, title, note}, chart) {
  const margin = 16, lineHeight = 19, scale = chart.currentDevicePixelRatio;
  const canvas = element('canvas');
  const pen = canvas.getContext('2d');
  const lines = [[title, 'bold 15px'], [note, '13px']].flatMap(([text, size]) => {
    const font = `${size} ${Chart.defaults.font.family}`;
    pen.font = font;
    return wrapped(pen, text, chart.width).map(line => ({line, font}));
  });
  const top = margin + lines.length * lineHeight;
  canvas.width = (chart.width + 2 * margin) * scale;
  canvas.height = (top + chart.height + margin) * scale;
  pen.fillStyle = 'white';
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.scale(scale, scale);
  Object.assign(pen, {fillStyle: Chart.defaults.color, textBaseline: 'top'});
  lines.forEach(({line, font}, index) => {
    pen.font = font;
    pen.fillText(line, margin, margin + index * lineHeight);
  });
  pen.drawImage(chart.canvas, margin, top, chart.width, chart.height);
  download(`${id}.png`, canvas.toDataURL('image/png'));
}
