/* What Chart.js does not draw by itself, as plugins: a line to compare with, and points' names. */
/* global Chart */
/* exported referenceLine, pointNames */
'use strict';

function usePen(pen) {
  const {color, font} = Chart.defaults;
  pen.save();
  Object.assign(pen, {
    fillStyle: color, strokeStyle: color, lineWidth: 1, textBaseline: 'middle',
    font: `${font.size}px ${font.family}`,
  });
}

/** On a white rim, so that no line strikes through the words. */
function write(pen, words, x, y) {
  pen.save();
  Object.assign(pen, {strokeStyle: 'white', lineWidth: 4, lineJoin: 'round'});
  pen.strokeText(words, x, y);
  pen.fillText(words, x, y);
  pen.restore();
}

/** A line across the chart at `value`, with words for the sides `above` and `below` it, if any. */
const referenceLine = (axis, {value, above, below}) => ({
  id: 'referenceLine',
  beforeDatasetsDraw({ctx: pen, scales, chartArea: {left, right, top, bottom}}) {
    const at = Math.round(scales[axis].getPixelForValue(value)) + 0.5;
    usePen(pen);
    pen.stroke(new Path2D(axis === 'x' ? `M${at} ${top} V${bottom}` : `M${left} ${at} H${right}`));
    pen.restore();
  },
  afterDatasetsDraw({ctx: pen, scales, chartArea: {right}}) {
    const at = scales[axis].getPixelForValue(value);
    usePen(pen);
    pen.textAlign = 'right';
    for (const [words, y] of above ? [[above, at - 11], [below, at + 12]] : []) {
      write(pen, words, right - 6, y);
    }
    pen.restore();
  },
});

const overlaps = (a, b) => a.left < b.left + b.width && b.left < a.left + a.width &&
  Math.abs(a.middle - b.middle) < 11.5;

/** The nearest place beside the point that is inside the chart and clear of all that is `taken`. */
function placeName(point, width, taken, area) {
  const rises = [0, -1, 1, -2, 2, -3, 3, -4, 4, -5, 5, -6, 6].map(step => 12 * step);
  const places = rises.flatMap(rise => {
    const gap = 9 + Math.abs(rise) / 2;
    return [point.x + gap, point.x - gap - width]
      .map(left => ({left, width, middle: point.y + rise}));
  }).filter(({left, middle}) => left >= area.left && left + width <= area.right &&
    middle >= area.top && middle <= area.bottom - 6);
  return places.find(place => !taken.some(box => overlaps(place, box))) || places[0];
}

/** Names each series beside its one point, in place of a legend, and draws that point's range. */
const pointNames = {
  id: 'pointNames',
  beforeDatasetsDraw({ctx: pen, scales, data: {datasets}}) {
    usePen(pen);
    for (const {data: [{y, range}], borderColor} of datasets.filter(each => each.data[0].range)) {
      const [left, right] = range.map(x => scales.x.getPixelForValue(x));
      Object.assign(pen, {strokeStyle: borderColor, lineWidth: 4, globalAlpha: 0.35});
      pen.stroke(new Path2D(`M${left} ${scales.y.getPixelForValue(y)} H${right}`));
    }
    pen.restore();
  },
  afterDatasetsDraw(chart) {
    const pen = chart.ctx;
    const points = chart.data.datasets.map((_, index) => chart.getDatasetMeta(index).data[0]);
    const taken = points.map(({x, y}, index) => {
      const {range} = chart.data.datasets[index].data[0];
      const [left, right] = range ? range.map(end => chart.scales.x.getPixelForValue(end)) : [x, x];
      return {left: left - 6, width: right - left + 12, middle: y};
    });
    usePen(pen);
    chart.data.datasets.forEach(({label, borderColor}, index) => {
      const {x, y} = points[index];
      const place = placeName({x, y}, pen.measureText(label).width, taken, chart.chartArea);
      if (!place) {
        return;
      }
      taken.push(place);
      write(pen, label, place.left, place.middle);
      if (place.middle !== y) {
        const edge = place.left > x ? place.left - 2 : place.left + place.width + 2;
        pen.strokeStyle = borderColor;
        pen.stroke(new Path2D(`M${x} ${y} L${edge} ${place.middle}`));
      }
    });
    pen.restore();
  },
};
