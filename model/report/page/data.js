/* The results that the page holds, gathered into cases: one trace in one cache under one set of
 * options, with a row for each policy. */
/* global format */
/* exported data, allRows, allCases, byAddress, distinct, groupBy, mean, traceName, FLOOR */
'use strict';

const FLOOR = 'opt';

const data = JSON.parse(document.getElementById('data').textContent);
const allRows = data.rows.map(values =>
  Object.fromEntries(data.fields.map((name, index) => [name, values[index]])));

const distinct = values => [...new Set(values)];
const byAddress = (a, b) => a.length - b.length || (a < b ? -1 : 1); // as hex text
const mean = values => values.reduce((sum, value) => sum + value, 0) / values.length;

/** A Map from each key to its items, in the order of first appearance. */
function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) {
      groups.set(key, []);
    }
    groups.get(key).push(item);
  }
  return groups;
}

const allCases = [
  ...groupBy(allRows, row => JSON.stringify([row.trace, row.settings, format.cache(row)])).values(),
].map(rows => {
  const {trace, settings, size, ways, line, sets} = rows[0];
  return {
    trace, settings, size, ways, line, sets,
    cache: format.cache(rows[0]),
    rows: new Map(rows.map(row => [row.policy, row])),
  };
});

/** A trace without its folder and extension, or with them where two would look alike. */
const traceName = (() => {
  const traces = distinct(allRows.map(row => row.trace));
  const file = trace => trace === '-' ? 'standard input' : trace.replace(/^.*\/(?=.)/s, '');
  const stem = trace => file(trace).replace(/(?<=.)\.[a-z]\w*(\.(gz|xz|zst|bz2))?$/, '');
  const tellsApart = name => distinct(traces.map(name)).length === traces.length;
  return [stem, file, trace => trace].find(tellsApart);
})();
