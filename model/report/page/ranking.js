/* The arithmetic of comparing policies. */
/* global FLOOR, distinct, groupBy, mean */
/* exported missRatio, percentChange, rankPolicies */
'use strict';

const percentChange = ratio => 100 * (ratio - 1);
const casesWith = (cases, ...policies) =>
  cases.filter(each => policies.every(policy => each.rows.has(policy)));

/**
 * The geometric mean of one policy's misses over another's, in the cases that have both; null if
 * none has. No misses count as one, or a single case could make the mean 0 or infinite.
 */
function missRatio(cases, policy, other) {
  const logOf = (each, name) => Math.log(Math.max(1, each.rows.get(name).misses));
  const logs = casesWith(cases, policy, other)
    .map(each => logOf(each, policy) - logOf(each, other));
  return logs.length ? Math.exp(mean(logs)) : null;
}

/** The share of the way from the baseline to the floor; null where there is no way to go. */
function gapClosed(cases, policy, baseline) {
  const shared = casesWith(cases, policy, baseline, FLOOR);
  const floor = missRatio(shared, FLOOR, baseline);
  return floor !== null && floor < 1
    ? (1 - missRatio(shared, policy, baseline)) / (1 - floor) : null;
}

function standing(cases, policy, baseline) {
  const shared = casesWith(cases, policy, baseline);
  const traces = [...groupBy(shared, each => each.trace)]
    .map(([trace, own]) => ({trace, ratio: missRatio(own, policy, baseline)}))
    .sort((a, b) => a.ratio - b.ratio);
  return {
    policy,
    caseCount: shared.length,
    isPartial: shared.length < casesWith(cases, baseline).length,
    ratio: missRatio(shared, policy, baseline),
    gap: gapClosed(shared, policy, baseline),
    best: traces[0],
    worst: traces[traces.length - 1],
  };
}

/** Fewest misses first. A policy that did not run in every case cannot outrank one that did. */
function rankPolicies(cases, baseline) {
  const order = entry => entry.policy === FLOOR ? 3 : entry.ratio === null ? 2 : +entry.isPartial;
  return distinct(cases.flatMap(each => [...each.rows.keys()]))
    .map(policy => standing(cases, policy, baseline))
    .sort((a, b) => order(a) - order(b) || a.ratio - b.ratio ||
      (b.policy === baseline) - (a.policy === baseline));
}
