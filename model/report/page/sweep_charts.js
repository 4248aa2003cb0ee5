/* Charts along what the sweep varies: the size or frames, the ways, the line, and parameters. */
/* global FLOOR, METRICS, distinct, familyOf, format, groupBy, lookOf, mean, missRatio,
   percentChange, policySeries, scopeOf, traceName */
/* exported changeAxis, factorAxis, meanMetric, policyBars, sweepFigures */
'use strict';

const changeAxis = baseline => ({
  title: `Change in misses against ${baseline} (%)`, format: format.change, reference: {value: 0},
});
const factorAxis = {
  title: "Misses as a factor of opt's", format: format.factor, reference: {value: 1},
};

/** One series with a bar for each policy, in its colour. */
function policyBars(label, policies, valueOf) {
  const points = policies.map(x => ({x, y: valueOf(x)})).filter(point => point.y !== null);
  return [{label, points, look: {colours: points.map(point => lookOf(point.x).colour)}}];
}

/** A tick at each swept value, on a scale that spaces them evenly. */
function sweptAxis(title, show, values) {
  const ticks = distinct(values).sort((a, b) => a - b);
  const gaps = ticks.slice(1).map((value, index) => value - ticks[index]);
  const isLog = ticks[0] > 0 && Math.max(...gaps) > 1.9 * Math.min(...gaps) &&
    ticks[ticks.length - 1] >= 4 * ticks[0];
  return {title, format: show, ticks, isLog, min: ticks[0], max: ticks[ticks.length - 1]};
}

/** Null unless the policy has a value in every case: a mean over fewer could not be compared. */
function meanMetric(cases, policy, metric) {
  const values = cases.map(each => each.rows.has(policy) ? metric.of(each.rows.get(policy)) : null);
  return values.includes(null) ? null : mean(values);
}

/** The ways in which a cache can differ from the focus, each with the cases that differ just so. */
function dimensions({inEveryCache, focus}) {
  const like = (...keys) =>
    inEveryCache.filter(each => keys.every(key => each[key] === focus[key]));
  const size = format.bytes(focus.size), lines = `${format.bytes(focus.line)} lines`;
  const ways = format.counted(focus.ways, 'way');
  const byLine = {name: 'line size', title: 'Line size (bytes)', key: 'line', show: format.size};
  const all = focus.sets === 1 && like('sets', 'line').some(each => each.ways !== focus.ways) ? [
    {name: 'frames', title: 'Frames', key: 'ways', show: format.count,
      cases: like('sets', 'line'), rest: `frames of ${format.bytes(focus.line)}`},
    {...byLine, cases: like('sets', 'ways'), rest: format.counted(focus.ways, 'frame')},
  ] : [
    {name: 'cache size', title: 'Cache size (bytes)', key: 'size', show: format.size,
      cases: like('ways', 'line'), rest: `${ways} and ${lines}`},
    {name: 'ways', title: 'Ways', key: 'ways', show: format.count,
      cases: like('size', 'line'), rest: `${size} and ${lines}`},
    {...byLine, cases: like('size', 'ways'), rest: `${size} and ${ways}`},
  ];
  return all.filter(({key, cases}) => distinct(cases.map(each => each[key])).length > 1);
}

/** Traces that lack a step would bend the means; if all do, the focus stands alone. */
function stepsAlong({key, cases}, focus) {
  const stepCount = distinct(cases.map(each => each[key])).length;
  const whole = [...groupBy(cases, each => each.trace).values()]
    .filter(own => own.length === stepCount).flat();
  const drawn = whole.length ? whole : cases.filter(each => each.trace === focus.trace);
  return [...groupBy(drawn, each => each[key])].sort(([a], [b]) => a - b);
}

function figuresAlong(view, dimension, isFirst) {
  const metric = METRICS[view.metric];
  const steps = stepsAlong(dimension, view.focus);
  const traces = steps[0][1].map(each => each.trace);
  const curves = (id, title, y, meanName, valueOf) => ({
    id: `${id}-by-${dimension.name.replace(' ', '-')}`,
    title: `${title} by ${dimension.name}`,
    note: `${traces.length > 1 ? `${meanName} of ${traces.length} traces` : traceName(traces[0])}` +
      `, with ${dimension.rest}. Lower is better.`,
    type: 'lines',
    x: sweptAxis(dimension.title, dimension.show, steps.map(([value]) => value)),
    y,
    series: policySeries(view.shown, policy =>
      steps.map(([x, cases]) => ({x, y: valueOf(cases, policy)}))),
  });
  const ratios = (id, title, y, other, convert) =>
    curves(id, title, y, 'Geometric mean', (cases, policy) => {
      const ratio = missRatio(cases, policy, other);
      return ratio === null ? null : convert(ratio);
    });
  const compares = isFirst && view.ranking.length > 1;
  return [
    curves('misses', metric.name, metric.axis, 'Mean', (...of) => meanMetric(...of, metric)),
    compares && view.baseline !== FLOOR && ratios('change', `Misses against ${view.baseline}`,
      changeAxis(view.baseline), view.baseline, percentChange),
    compares && ratios('factor', "Misses as a factor of opt's", factorAxis, FLOOR, ratio => ratio),
  ];
}

function policyFigure(view) {
  const metric = METRICS[view.metric];
  return {
    id: 'misses-by-policy',
    title: `${metric.name} of each policy`,
    note: `${view.cases.length > 1 ? 'Mean of ' : ''}${scopeOf(view.cases)}. Lower is better.`,
    type: 'bars',
    isSideways: true,
    x: {title: 'Policy', isNamed: true},
    y: metric.axis,
    series: policyBars(metric.axis.title, view.shown,
      policy => meanMetric(view.cases, policy, metric)),
  };
}

/** For each parameter that takes three or more values while the `rest` of the policy stays. */
function parameterCurves(ranking) {
  const settings = ranking.flatMap(({policy, ratio}) =>
    [...policy.matchAll(/:([\w-]+)=(\d+(?:\.\d+)?)(?=:|$)/g)].map(([whole, name, value]) =>
      ({name, rest: policy.replace(whole, ''), x: Number(value), y: percentChange(ratio)})));
  return [...groupBy(settings, each => `${each.rest} ${each.name}`).values()]
    .filter(own => own.length >= 3)
    .map(own => ({
      name: own[0].name,
      rest: own[0].rest,
      points: own.map(({x, y}) => ({x, y})).sort((a, b) => a.x - b.x),
    }))
    .sort((a, b) => a.rest.localeCompare(b.rest, 'en', {numeric: true}));
}

/** A chart for each such parameter, with a line for each setting of the policy's others. */
function parameterFigures({ranking, baseline, cases}) {
  const whole = ranking.filter(entry => !entry.isPartial);
  const charts = groupBy(parameterCurves(whole), ({rest, name}) => `${familyOf(rest)} ${name}`);
  return [...charts.values()].map((curves, index) => {
    const [{rest, name}] = curves, family = familyOf(rest);
    const x = sweptAxis(`Value of ${name}`, format.decimal,
      curves.flatMap(curve => curve.points.map(point => point.x)));
    const plain = whole.find(entry => entry.policy === (curves.length > 1 ? family : rest));
    return {
      id: `parameter-${index + 1}-${name}`,
      title: `${curves.length > 1 ? family : rest} by its parameter “${name}”`,
      note: `${cases.length > 1 ? 'Geometric mean of ' : ''}${scopeOf(cases)}. Lower is better.`,
      type: 'lines',
      x,
      y: changeAxis(baseline),
      series: [
        ...curves.map(({rest: label, points}) =>
          ({label, look: {...lookOf(label), dash: []}, points})),
        plain && {
          label: 'at its default',
          look: {...lookOf(plain.policy), dash: [2, 3], marker: 'line'},
          points: [x.min, x.max].map(end => ({x: end, y: percentChange(plain.ratio)})),
        },
      ].filter(Boolean),
    };
  });
}

function sweepFigures(view) {
  const curves = dimensions(view).flatMap((each, index) => figuresAlong(view, each, index === 0));
  return [...(curves.length ? curves : [policyFigure(view)]), ...parameterFigures(view)];
}
