/* Charts of misses against what a policy costs in hardware. */
/* global changeAxis, data, familyOf, format, missRatio, percentChange, policySeries, scopeOf */
/* exported costFigures */
'use strict';

/** A logarithmic axis with room beside the outermost points, and a tick at each power of ten. */
function bitsAxis(values) {
  const min = Math.min(...values) / 2, max = Math.max(...values) * 2;
  const multiples = max / min > 1000 ? [1] : [1, 2, 5];
  const ticks = [...Array(20).keys()].flatMap(power => multiples.map(by => by * 10 ** power));
  return {
    title: 'Replacement state (bits, log scale)', format: format.count, isLog: true, min, max,
    ticks: ticks.filter(tick => tick >= min && tick <= max),
  };
}

/** At least a fifth wide, so that a difference of one percent does not look like a gulf. */
function measuredAxis(title, values) {
  const low = Math.min(...values), high = Math.max(...values);
  const room = Math.max(0, high / 5 - (high - low)) / 2;
  return {title, format: format.count, covers: [low - room, high + room]};
}

/** `costOf` gives a policy's cost or nothing, and `rangeOf` its spread; `axisOf` takes all. */
function costFigure(view, cases, {id, title, note, costOf, rangeOf = () => null, axisOf}) {
  // A sweep of parameters gives more points than can be named, so only the ticked ones are drawn.
  const policies = view.ranking.map(entry => entry.policy)
    .filter(policy => policy === familyOf(policy) || view.shown.includes(policy))
    .filter(policy => !view.unticked.includes(policy)); // so that an outlier can be put aside
  const series = policySeries(policies, policy => {
    const ratio = missRatio(cases, policy, view.baseline);
    return ratio !== null && costOf(policy)
      ? [{x: costOf(policy), y: percentChange(ratio), range: rangeOf(policy)}] : [];
  });
  return series.length > 1 && {
    id, title, series,
    note: `Misses on ${scopeOf(cases)}. ${note}`,
    type: 'dots',
    namesPoints: true,
    x: axisOf(series.flatMap(({points: [point]}) => point.range || point.x)),
    y: changeAxis(view.baseline),
  };
}

function fpgaFigures(view, casesInFocus) {
  const {costs} = data;
  const sameCache = view.cases.filter(each =>
    ['size', 'ways', 'line'].every(key => each[key] === costs[key]));
  const cases = sameCache.length ? sameCache : casesInFocus;
  const measured = `the whole cache on the ${costs.device}` +
    (sameCache.length ? '' : `, measured at another geometry: ${format.cache(costs)}`);
  const entryOf = policy => costs.policies.find(each => each.policy === policy) || {};
  const figure = (key, title, note, axis) => costFigure(view, cases, {
    id: `misses-by-${key}`, title, note,
    costOf: policy => entryOf(policy)[key],
    rangeOf: policy => entryOf(policy)[`${key}_range`],
    axisOf: values => measuredAxis(axis, values),
  });
  return [
    figure('luts', 'Misses against LUTs', `LUTs of ${measured}. Lower left is better.`,
      'Area (4-input LUTs)'),
    figure('fmax', 'Misses against Fmax', `Fmax of ${measured}. A bar spans the seeds of ` +
      'placement; a point without one is a single seed. Lower right is better.', 'Fmax (MHz)'),
  ];
}

function costFigures(view) {
  const cases = view.cases.filter(each => each.cache === view.focus.cache);
  const bits = costFigure(view, cases, {
    id: 'misses-by-bits',
    title: 'Misses against bits of replacement state',
    note: 'Lower left is better.',
    costOf: policy => (cases.map(each => each.rows.get(policy)).find(Boolean) || {}).policy_bits,
    axisOf: bitsAxis,
  });
  return [bits, ...(data.costs ? fpgaFigures(view, cases) : [])];
}
