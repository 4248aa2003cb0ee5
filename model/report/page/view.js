/* From the reader's choices to the part of the results that the page shows. */
/* global FLOOR, allCases, data, distinct, format, rankPolicies */
/* exported METRICS, makeView */
'use strict';

const MOST_LINES = 9; // that a chart starts with

const METRICS = {
  mpki: {
    name: 'MPKI',
    axis: {title: 'Misses per 1,000 instructions', format: format.decimal, fromZero: true},
    of: row => row.mpki,
  },
  miss_rate: {
    name: 'Miss rate',
    axis: {title: 'Miss rate (% of accesses)', format: format.percent, fromZero: true},
    of: row => row.miss_rate === null ? null : 100 * row.miss_rate,
  },
};

const valuesOf = (cases, key) => distinct(cases.map(each => each[key]));
const narrowed = (cases, key, value) => cases.filter(each => value === null || each[key] === value);
const chosen = (wish, offered, otherwise) => offered.includes(wish) ? wish : otherwise;

/** For the charts that show one case: the first trace, in the usual L2 or else a middle cache. */
function focusAmong(cases) {
  const own = narrowed(cases, 'trace', cases[0].trace);
  const is = wanted => own.find(each =>
    wanted && ['size', 'ways', 'line'].every(key => each[key] === wanted[key]));
  return is({size: 2 ** 20, ways: 8, line: 64}) || is(data.costs) || own[(own.length - 1) >> 1];
}

function shownPolicies(ranking, baseline, toggled) {
  const ranked = ranking.map(entry => entry.policy);
  const first = distinct([baseline, FLOOR, ...ranked])
    .filter(policy => ranked.includes(policy)).slice(0, MOST_LINES);
  return ranked.filter(policy =>
    toggled.has(policy) ? toggled.get(policy) : first.includes(policy));
}

/** A wish that the results cannot meet gives way to the default. A null trace or cache is all. */
function makeView(wishes) {
  const offers = {settings: valuesOf(allCases, 'settings')};
  const settings = chosen(wishes.settings, offers.settings, offers.settings[0]);
  const sweep = narrowed(allCases, 'settings', settings);

  offers.trace = valuesOf(sweep, 'trace');
  const trace = chosen(wishes.trace, offers.trace, null);
  const inEveryCache = narrowed(sweep, 'trace', trace);
  offers.cache = valuesOf(inEveryCache, 'cache');
  const cache = chosen(wishes.cache, offers.cache, null);
  const cases = narrowed(inEveryCache, 'cache', cache);

  const rows = cases.flatMap(each => [...each.rows.values()]);
  offers.baseline = valuesOf(rows, 'policy');
  const usual = ['lru', 'plru', ...offers.baseline.filter(policy => policy !== FLOOR), FLOOR];
  const baseline = [wishes.baseline, ...usual].find(policy => offers.baseline.includes(policy));
  offers.metric = rows.every(row => row.mpki !== null) ? ['mpki', 'miss_rate'] : ['miss_rate'];
  const metric = chosen(wishes.metric, offers.metric, offers.metric[0]);

  const ranking = rankPolicies(cases, baseline);
  return {
    offers, settings, trace, cache, baseline, metric, cases, inEveryCache, ranking,
    focus: focusAmong(cases),
    unticked: offers.baseline.filter(policy => wishes.toggled.get(policy) === false),
    shown: shownPolicies(ranking, baseline, wishes.toggled),
  };
}
