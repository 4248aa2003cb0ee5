/* The commands, versions and checksums that repeat the results. */
/* global data, element, format, tableOf */
/* exported runSection */
'use strict';

const shellWord = word => /^[\w+=.,:/@%-]+$/.test(word) ? word : `'${word.replace(/'/g, "'\\''")}'`;

function runCard({command, version, traces}) {
  const unknown = element('small', {}, 'not taken');
  const known = (value, show) => value === null || value === undefined ? unknown.cloneNode(true)
    : show(value);
  return element('div', {className: 'card scrolls'},
    element('pre', {}, command.map(shellWord).join(' ')),
    element('p', {className: 'note'}, `Run with clockway ${version}.`),
    tableOf([
      {title: 'Trace', isText: true, cell: ({trace}) => element('span', {title: trace}, trace)},
      {title: 'Bytes', cell: ({bytes}) => known(bytes, format.count)},
      {title: 'CRC-32 of the file', cell: ({crc32}) => known(crc32, String)},
    ], traces));
}

function runSection() {
  return [
    element('h2', {}, 'To repeat this'),
    data.runs.length ? data.runs.map(runCard)
      : element('p', {}, 'These results were saved without the command that made them.'),
    element('p', {className: 'note'}, `This page was written by clockway ${data.version}.`),
  ];
}
