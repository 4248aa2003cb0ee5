/* Charts with a line for each trace. */
/* global FLOOR, METRICS, changeAxis, factorAxis, groupBy, meanMetric, missRatio, percentChange,
   policyBars, policySeries, scopeOf, traceName */
/* exported traceFigures */
'use strict';

const MOST_TRACES = 30;

/** Of too many traces, those on which the choice of policy matters most. */
function tracesToDraw({cases, shown, baseline}) {
  const traces = [...groupBy(cases, each => each.trace)].map(([trace, own]) => {
    const ratios = shown.map(policy => missRatio(own, policy, baseline) || 1);
    return {name: traceName(trace), own, spread: Math.max(...ratios) / Math.min(...ratios)};
  });
  return {
    traces: traces.length <= MOST_TRACES ? traces
      : traces.sort((a, b) => b.spread - a.spread).slice(0, MOST_TRACES),
    remark: traces.length <= MOST_TRACES ? ''
      : ` These are the ${MOST_TRACES} on which the policies differ most.`,
  };
}

function traceFigures(view) {
  const {traces, remark} = tracesToDraw(view);
  const isSingle = traces.length === 1;
  const metric = METRICS[view.metric];
  const figure = (id, title, y, meanName, policies, valueOf) => ({
    id,
    title,
    note: `${scopeOf(view.cases)}${traces[0].own.length > 1 ? `, as a ${meanName} over the caches`
      : ''}. Lower is better.${remark}`,
    type: isSingle ? 'bars' : 'dots',
    isSideways: true,
    x: {title: isSingle ? 'Policy' : 'Trace', isNamed: true},
    y,
    series: isSingle ? policyBars(y.title, policies, policy => valueOf(view.cases, policy))
      : policySeries(policies, policy =>
        traces.map(({name, own}) => ({x: name, y: valueOf(own, policy)}))),
  });
  const against = (other, id, title, y, convert) => figure(id, title, y, 'geometric mean',
    view.shown.filter(policy => policy !== other), (cases, policy) => {
      const ratio = missRatio(cases, policy, other);
      return ratio === null ? null : convert(ratio);
    });
  const subject = isSingle ? 'Each policy' : 'Each trace';
  return [
    view.baseline !== FLOOR && against(view.baseline, 'change-by-trace',
      `${subject} against ${view.baseline}`, changeAxis(view.baseline), percentChange),
    against(FLOOR, 'factor-by-trace', `${subject} as a factor of opt's misses`, factorAxis,
      ratio => ratio),
    !isSingle && figure('misses-by-trace', `${metric.name} of each trace`, metric.axis, 'mean',
      view.shown, (cases, policy) => meanMetric(cases, policy, metric)),
  ];
}
