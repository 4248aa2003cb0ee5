/* Charts of the accesses themselves, whatever the policy. */
/* global byAddress, data, distinct, format, timeAxis, traceName */
/* exported streamFigures */
'use strict';

const STREAM_COLOUR = '#4b5666';

/** A program's code, heap and stack lie far apart, so an address is drawn at its rank. */
function patternFigure({addresses, step}, subject) {
  const sorted = distinct(addresses).sort(byAddress);
  const ranks = new Map(sorted.map((address, rank) => [address, rank]));
  const last = sorted.length - 1;
  const show = rank => `0x${sorted[rank]}`;
  return {
    id: 'reference-pattern',
    title: 'Reference pattern',
    note: `${step > 1 ? `One in ${format.count(step)} of the` : 'The'} ${subject}. ` +
      'Addresses are in order, with the gaps between them closed.',
    type: 'dots',
    x: timeAxis(addresses.length * step),
    y: {
      title: 'Address', format: show, saved: show, min: -0.5, max: last + 0.5,
      ticks: distinct([0, 1, 2, 3, 4].map(quarter => Math.round(last * quarter / 4))),
    },
    series: [{
      label: 'Address',
      look: {colour: STREAM_COLOUR, marker: 'circle', radius: addresses.length > 200 ? 1.1 : 3},
      points: addresses.map((address, index) => ({x: index * step, y: ranks.get(address)})),
    }],
  };
}

function reuseFigure({reuse, first_uses: firstUses}, subject, {size, line}) {
  const total = reuse.reduce((sum, count) => sum + count, firstUses);
  const bar = (x, count) => ({x, y: 100 * count / total});
  return {
    id: 'reuse-distances',
    title: 'Reuse distances',
    note: `Of the ${subject}. A fully associative lru cache of this size hits below ` +
      `${format.size(size / line)}.`,
    type: 'bars',
    x: {title: "Other lines used since the line's last use", isNamed: true},
    y: {title: 'Share of accesses (%)', format: format.percent, fromZero: true},
    series: [{
      label: 'Share of accesses (%)',
      look: {colours: [...reuse.map(() => STREAM_COLOUR), '#b9c0ca']},
      points: [
        ...reuse.map((count, bucket) => bar(bucket ? format.octave(bucket - 1) : '0', count)),
        bar('first use', firstUses),
      ],
    }],
  };
}

function streamFigures({focus}) {
  const stream = data.streams.find(each =>
    ['trace', 'settings', 'line'].every(key => each[key] === focus[key]));
  if (!stream || stream.addresses.length === 0) {
    return [];
  }
  const subject = `accesses of ${traceName(focus.trace)} ` +
    (stream.above_levels ? 'to the first level' : 'that reach the cache');
  return [patternFigure(stream, subject), reuseFigure(stream, subject, focus)];
}
