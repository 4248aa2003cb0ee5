/* Every row of the results, in a table that sorts, filters and turns pages. */
/* global allRows, data, distinct, element, format, saveCsv, tableOf, traceName */
/* exported rowSection */
'use strict';

const PAGE_ROWS = 25;
const twoPlaces = value => value.toFixed(2);

/* The field, its title, and how it is shown; text has no way. */
const ROW_COLUMNS = [
  ['trace', 'Trace'], ['settings', 'Options'], ['size', 'Size', format.size],
  ['ways', 'Ways', format.count], ['line', 'Line', format.size], ['policy', 'Policy'],
  ['accesses', 'Accesses', format.count], ['misses', 'Misses', format.count],
  ['miss_rate', 'Miss rate', value => `${twoPlaces(100 * value)}%`], ['mpki', 'MPKI', twoPlaces],
  ['writebacks', 'Write-backs', format.count], ['compulsory', 'Compulsory', format.count],
  ['capacity', 'Capacity', format.count], ['conflict', 'Conflict', format.count],
  ['pool_hits', 'Pool hits', format.count], ['cycles', 'Cycles', format.count],
  ['mean_latency', 'Latency (clocks)', twoPlaces], ['policy_bits', 'Bits', format.count],
].filter(([field]) => field === 'settings'
  ? distinct(allRows.map(row => row.settings)).length > 1
  : allRows.some(row => row[field] !== null));

function cellText(row, [field, , show = String]) {
  return row[field] === null ? '–' : field === 'trace' ? traceName(row.trace) : show(row[field]);
}

/** Rows with each word in their trace, options, size or policy; null sorts last either way. */
function listedRows({words, field, direction}) {
  const collator = new Intl.Collator('en', {numeric: true});
  const compare = (a, b) => typeof a === 'string' ? collator.compare(a, b) : a - b;
  const rows = allRows.filter(row => {
    const text = `${row.trace} ${row.settings} ${format.size(row.size)} ${row.policy}`;
    return words.every(word => text.toLowerCase().includes(word));
  });
  return !field ? rows : rows.sort(({[field]: a}, {[field]: b}) =>
    a === null || b === null ? (a === null) - (b === null) : direction * compare(a, b));
}

function pageOfRows(rows, state, change) {
  const table = tableOf(ROW_COLUMNS.map(column => {
    const [field, title, show] = column;
    const direction = state.field === field ? -state.direction : 1;
    const onclick = () => change({field, direction, first: 0});
    return {
      title: element('button', {id: `sort-${field}`, title: 'Sort', onclick}, title),
      isText: !show,
      cell: row => cellText(row, column),
    };
  }), rows.slice(state.first, state.first + PAGE_ROWS));
  if (state.field) {
    table.querySelector(`#sort-${state.field}`).parentNode.ariaSort =
      state.direction > 0 ? 'ascending' : 'descending';
  }
  return table;
}

function rowSection() {
  const state = {words: [], field: null, direction: 1, first: 0};
  const fields = data.fields.filter(field => field !== 'series');
  const holder = element('div', {className: 'slides'}), place = element('span');
  const turn = (label, by) =>
    element('button', {onclick: () => change({first: state.first + by})}, label);
  const back = turn('Previous', -PAGE_ROWS), next = turn('Next', PAGE_ROWS);
  const search = element('input', {
    type: 'search',
    placeholder: 'Filter by trace, size or policy',
    ariaLabel: 'Filter the rows',
    oninput: () => change({words: search.value.toLowerCase().split(/\s+/), first: 0}),
  });
  const save = () =>
    saveCsv('results', [fields, ...listedRows(state).map(row => fields.map(name => row[name]))]);

  function change(changes) {
    const rows = listedRows(Object.assign(state, changes));
    const end = Math.min(rows.length, state.first + PAGE_ROWS);
    holder.replaceChildren(pageOfRows(rows, state, change));
    place.textContent = rows.length ? `${state.first + 1}–${end} of ${format.count(rows.length)}`
      : 'No row matches';
    back.disabled = state.first === 0;
    next.disabled = end === rows.length;
    if (changes.field) {
      document.getElementById(`sort-${changes.field}`).focus();
    }
  }

  change({});
  return [
    element('h2', {}, 'Every row'),
    element('div', {className: 'card'},
      element('div', {className: 'tools'}, search, place, back, next,
        element('button', {title: 'Save these rows, with every field', onclick: save}, 'CSV')),
      holder),
  ];
}
