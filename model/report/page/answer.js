/* The top of the page: which policy to take, in words and as a ranking. */
/* global FLOOR, data, distinct, element, format, percentChange, swatchOf, tableOf, traceName */
/* exported answerSection, scopeOf */
'use strict';

/** "12 traces in 4 caches", with a name in place of a count of one. */
function scopeOf(cases) {
  const name = (values, noun) =>
    values.length > 1 ? format.counted(values.length, noun) : values[0];
  return `${name(distinct(cases.map(each => each.trace)).map(traceName), 'trace')} in ` +
    name(distinct(cases.map(each => each.cache)), 'cache');
}

const changeOf = ratio => format.change(percentChange(ratio));

function bitsOf({cases, focus}, policy) {
  const holder = cases.find(each => each.cache === focus.cache && each.rows.has(policy));
  return holder ? holder.rows.get(policy).policy_bits : null;
}

function rivalsOf(view) {
  return view.ranking.filter(entry => entry.policy !== FLOOR && entry.ratio !== null);
}

function headline(view) {
  const [first, second] = rivalsOf(view);
  if (!second) {
    const {policy} = first || view.ranking[0];
    const rows = view.cases.map(each => each.rows.get(policy)).filter(Boolean);
    const total = field => rows.reduce((sum, row) => sum + row[field], 0);
    const share = 100 * total('misses') / Math.max(1, total('accesses'));
    return `${policy} misses ${share.toFixed(2)}% of ${format.count(total('accesses'))} accesses`;
  }
  const change = percentChange(first.ratio);
  if (first.policy === view.baseline) {
    return `No policy ${view.ranking.some(entry => entry.policy === FLOOR) ? 'but opt ' : ''}` +
      `has fewer misses than ${view.baseline}`;
  }
  const amount = Math.abs(change) < 0.05 ? 'under 0.1' : Math.abs(change).toFixed(1);
  return `${first.policy} ranks first, with ${amount}% ${change > 0 ? 'more' : 'fewer'} misses ` +
    `than ${view.baseline}`;
}

function summary(view) {
  const rivals = rivalsOf(view);
  const [first, second] = rivals;
  const sentences = [`On ${scopeOf(view.cases)}${view.settings && `, with ${view.settings}`}.`];
  if (second && first.policy === view.baseline) {
    sentences.push(`Next is ${second.policy}, at ${changeOf(second.ratio)}.`);
  } else if (second) {
    if (first.gap !== null) {
      sentences.push(`It closes ${Math.round(100 * first.gap)}% of the gap to opt.`);
    }
    if (first.worst !== first.best) {
      sentences.push(`Its worst trace is ${traceName(first.worst.trace)}, at ` +
        `${changeOf(first.worst.ratio)}.`);
    }
  }
  const buildable = rivals.find(entry => bitsOf(view, entry.policy) !== null);
  if (buildable && buildable !== first) {
    sentences.push(`The best that has a hardware form is ${buildable.policy}` +
      `${buildable.policy === view.baseline ? '' : `, at ${changeOf(buildable.ratio)}`}.`);
  }
  return sentences.join(' ');
}

/** A cell with a bar from no change to the entry's. Losses past +100% are cut off there. */
function changeBars(ranking) {
  const extent = entry => entry.ratio === null ? 0 : Math.min(100, percentChange(entry.ratio));
  const low = Math.min(0, ...ranking.map(extent)), high = Math.max(0, ...ranking.map(extent));
  const share = change => 100 * change / (high - low || 1);
  const bar = change => element('span', {
    className: change < 0 ? 'fewer' : 'more',
    style: `left: ${share(Math.min(0, change) - low)}%; width: ${share(Math.abs(change))}%`,
  });
  return entry => element('div', {className: 'change'},
    bar(extent(entry)), element('span', {className: 'zero', style: `left: ${share(-low)}%`}));
}

function policyCell(view, {policy, isPartial, caseCount}, toggle) {
  const remark = policy === view.baseline ? 'baseline' : policy === FLOOR ? 'knows the future' : '';
  const box = element('input', {
    type: 'checkbox',
    id: `show-${policy}`,
    checked: view.shown.includes(policy),
    onchange: () => toggle(policy, box.checked),
  });
  return element('label', {title: 'Show in the charts'}, box, swatchOf(policy),
    element('span', {}, policy), element('small', {}, remark),
    isPartial && element('small', {}, `only ${caseCount} of ${view.cases.length} cases`));
}

function rankingTable(view, toggle) {
  const {ranking, focus} = view;
  const rivals = rivalsOf(view);
  const any = test => ranking.some(test);
  const orDash = (value, show) => value === null || value === undefined ? '–' : show(value);
  const traceColumn = (title, key) => any(entry => entry.best !== entry.worst) && {
    title,
    cell: entry => orDash(entry.policy === view.baseline ? null : entry[key], ({trace, ratio}) =>
      [element('small', {}, format.clipped(traceName(trace), 20)), ` ${changeOf(ratio)}`]),
  };
  const columns = [
    {title: 'Rank', cell: entry => String(rivals.indexOf(entry) + 1 || '')},
    {title: 'Policy', isText: true, cell: entry => policyCell(view, entry, toggle)},
    {title: `Misses vs ${view.baseline}`, cell: entry => orDash(entry.ratio, changeOf)},
    {title: '', cell: changeBars(ranking)},
    any(entry => entry.gap !== null) && {
      title: 'Gap to opt closed',
      cell: entry => orDash(entry.gap, gap => `${Math.round(100 * gap)}%`.replace('-', '−')),
    },
    traceColumn('Best trace', 'best'),
    traceColumn('Worst trace', 'worst'),
    {
      title: `Bits at ${format.bytes(focus.size)}`,
      cell: entry => orDash(bitsOf(view, entry.policy), format.count),
    },
  ];
  return tableOf(columns.filter(Boolean), ranking,
    entry => entry.policy === FLOOR ? 'floor' : entry === rivals[0] ? 'winner' : '');
}

function anomalyNotes() {
  return data.anomalies.length > 0 && element('details', {className: 'card anomalies'},
    element('summary', {}, "Belady's anomaly: in these results a larger cache can miss more"),
    element('ul', {}, data.anomalies.map(note => element('li', {}, note.replace(/^.*?: /, '')))));
}

/** `toggle` hears of each policy that the reader shows or hides. */
function answerSection(view, toggle) {
  const method = `${view.cases.length > 1 ? 'Each change is a geometric mean over the traces ' +
    'and caches. ' : ''}Bits are the replacement state for ${view.focus.cache}. ` +
    'The ticked policies are drawn below.';
  return [
    element('h1', {}, headline(view)),
    element('p', {className: 'lead'}, summary(view)),
    view.ranking.length > 1 && element('div', {className: 'card'},
      element('div', {className: 'slides'}, rankingTable(view, toggle)),
      element('p', {className: 'note', style: 'margin: 10px 0 0'}, method)),
    anomalyNotes(),
  ];
}
