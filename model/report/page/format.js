/* Numbers and names as the page shows them. */
/* exported format */
'use strict';

const format = {
  count: value => Math.round(value).toLocaleString('en-US'),
  decimal: value => value.toLocaleString('en-US', {maximumSignificantDigits: 4}),
  percent: value => `${format.decimal(value)}%`,
  factor: value => `${format.decimal(value)}×`,
  brief: value => value.toLocaleString('en-US', {notation: 'compact', maximumFractionDigits: 2}),
  counted: (count, one, many = `${one}s`) => `${format.count(count)} ${count === 1 ? one : many}`,
  clipped: (text, most) => text.length > most ? `…${text.slice(1 - most)}` : text,

  /** A change in percent, with its sign. */
  change(value) {
    const digits = Math.abs(value).toFixed(1);
    return `${Number(digits) === 0 ? '' : value < 0 ? '−' : '+'}${digits}%`;
  },

  /** As on the command line: 64K where that is exact. */
  size(value) {
    let unit = 0;
    while (unit < 4 && value > 0 && value % 1024 ** (unit + 1) === 0) {
      unit++;
    }
    return `${value / 1024 ** unit}${['', 'K', 'M', 'G', 'T'][unit]}`;
  },

  bytes: value => format.size(value).replace(/[KMGT]?$/, unit => unit ? ` ${unit}iB` : ' B'),

  cache: ({size, ways, line, sets}) => sets === 1
    ? `${format.counted(ways, 'frame')} of ${format.bytes(line)}`
    : `${format.bytes(size)}, ${format.counted(ways, 'way')}, ${format.bytes(line)} lines`,

  /** The whole numbers from 2^power to 2^(power + 1) - 1. */
  octave: power => power === 0 ? '1'
    : power < 10 ? `${2 ** power}–${2 ** (power + 1) - 1}`
      : `${format.size(2 ** power)}–${format.size(2 ** (power + 1))}`,
};
