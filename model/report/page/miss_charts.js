/* Charts of when and where one cache missed on one trace. */
/* global COLOURS, METRICS, byAddress, distinct, familyOf, format, lookOf, policySeries,
   scopeOf */
/* exported missFigures, timeAxis */
'use strict';

const MOST_DUELS = 4;
const SIDES = new Map([
  ['dueling-clock', ['clock', 'scan-clock']],
  ['dip', ['lru', 'bip']],
  ['drrip', ['srrip', 'brrip']],
]);

const timeAxis = length => ({
  title: 'Time (accesses)', format: format.brief, min: 0, max: length,
});
const stepEnd = ({series, accesses}, index) => Math.min(accesses, (index + 1) * series.step);
const countAxis = title => ({title, format: format.decimal, fromZero: true});

/** `rows` is a Map from each policy to its row, and all of them have series. */
const seriesOfRows = (rows, pointsOf) =>
  policySeries([...rows.keys()], policy => pointsOf(rows.get(policy)));

function missRateFigure(rows, scope) {
  const all = [...rows.values()];
  return {
    id: 'miss-rate-over-time',
    title: 'Miss rate over time',
    note: `${scope}. Each point covers ` +
      `${format.counted(all[0].series.step, 'access', 'accesses')}.`,
    type: 'lines',
    x: timeAxis(Math.max(...all.map(row => row.accesses))),
    y: METRICS.miss_rate.axis,
    series: seriesOfRows(rows, row => row.series.misses.map((misses, index) => ({
      x: stepEnd(row, index),
      y: 100 * misses / (stepEnd(row, index) - index * row.series.step),
    }))),
  };
}

function pselFigure(row, index, scope) {
  const {psel, psel_bits: bits} = row.series;
  const [first, second] = SIDES.get(familyOf(row.policy)) || ['side one', 'side two'];
  const middle = 2 ** (bits - 1), max = 2 * middle - 1;
  const share = 100 * psel.filter(value => value >= middle).length / psel.length;
  return {
    id: `psel-${index + 1}`,
    title: `Which side the followers of ${row.policy} take`,
    note: `${scope}. They play ${first} at ${Math.round(share)}% of these moments, and ${second} ` +
      'at the rest.',
    type: 'lines',
    x: timeAxis(row.accesses),
    y: {
      title: `PSEL (${format.counted(bits, 'bit')})`, format: format.count, min: 0, max,
      ticks: bits > 1 ? [0, middle, max] : [0, max],
      reference: {value: middle - 0.5, above: `↑ ${first}`, below: `↓ ${second}`},
    },
    series: [{
      label: row.policy,
      look: {...lookOf(row.policy), dash: []},
      points: psel.map((y, step) => ({x: stepEnd(row, step), y})),
    }],
  };
}

function setFigures(rows, {sets}, scope) {
  const group = [...rows.values()][0].series.set_group;
  const figure = (id, title, remark, valueOf) => ({
    id, title,
    note: `${scope}.${group > 1 ? ` Each point is ${remark} ${group} neighbouring sets.` : ''}`,
    type: 'lines',
    x: {title: 'Set (number)', format: format.count, min: 0, max: sets - 1},
    y: countAxis('Misses in one set'),
    series: seriesOfRows(rows, ({series}) =>
      series.set_misses.map((_, index) => ({x: index * group, y: valueOf(series, index)}))),
  });
  return [
    sets > 1 && figure('misses-by-set', 'Misses in each set', 'the mean of',
      (series, index) => series.set_misses[index] / Math.min(group, sets - index * group)),
    group > 1 && figure('busiest-sets', 'Misses in the busiest sets', 'the worst of',
      (series, index) => series.set_peaks[index]),
  ];
}

function lineFigures(rows, {line}, scope) {
  const all = [...rows.values()].map(row => row.series);
  const noun = line >= 4096 ? 'page' : 'line';
  const sampling = Math.max(...all.map(series => series.line_sampling));
  const buckets = [...Array(Math.max(...all.map(series => series.line_histogram.length))).keys()];
  const addresses = distinct(all.flatMap(series => series.line_addresses)).sort(byAddress);
  const isListed = all.every(series => series.line_addresses.length > 0);
  return [{
    id: 'lines-by-misses',
    title: `How often each ${noun} misses`,
    note: `${scope}.${sampling > 1 ? ` Estimated from one ${noun} in ${sampling}.` : ''}`,
    type: 'bars',
    x: {title: `Misses of one ${noun}`, isNamed: true},
    y: countAxis(`Count of ${noun}s`),
    series: seriesOfRows(rows, ({series}) => buckets.map(bucket => ({
      x: format.octave(bucket),
      y: (series.line_histogram[bucket] || 0) * series.line_sampling,
    }))),
  }, isListed && {
    id: 'misses-by-line',
    title: `Misses of each ${noun}`,
    note: `${scope}.`,
    type: 'bars',
    x: {title: `Address of the ${noun}`, isNamed: true},
    y: countAxis('Misses'),
    series: seriesOfRows(rows, ({series}) => addresses.map(address => ({
      x: `0x${address}`,
      y: series.line_misses[series.line_addresses.indexOf(address)] || 0,
    }))),
  }];
}

function kindFigure(rows, scope) {
  const kinds = {compulsory: '#b9c0ca', capacity: '#4b5666', conflict: COLOURS.orange};
  return {
    id: 'kinds-of-miss',
    title: 'The three kinds of miss',
    note: `${scope}. A conflict miss would hit in a fully associative lru cache.`,
    type: 'bars',
    isSideways: true,
    isStacked: true,
    x: {title: 'Policy', isNamed: true},
    y: countAxis('Misses'),
    series: Object.entries(kinds).map(([kind, colour]) => ({
      label: kind,
      look: {colour},
      points: rows.filter(row => row[kind] !== null).map(row => ({x: row.policy, y: row[kind]})),
    })),
  };
}

function missFigures({focus, shown}) {
  const scope = scopeOf([focus]);
  const rows = shown.map(policy => focus.rows.get(policy)).filter(Boolean);
  const hasSeries = row => row.series !== null && row.series.misses.length > 0;
  const withSeries = new Map(rows.filter(hasSeries).map(row => [row.policy, row]));
  const duelsAmong = some => some.filter(row => hasSeries(row) && row.series.psel_bits);
  const duels = duelsAmong(rows).length ? duelsAmong(rows).slice(0, MOST_DUELS)
    : duelsAmong([...focus.rows.values()]).slice(0, 1);
  return [
    withSeries.size > 0 && [
      missRateFigure(withSeries, scope),
      duels.map((row, index) => pselFigure(row, index, scope)),
      setFigures(withSeries, focus, scope),
      lineFigures(withSeries, focus, scope),
    ],
    kindFigure(rows, scope),
  ].flat(2);
}
