/* Each policy's colour, marker and dash, the same in every chart and every report. The colours are
 * from the palettes of Okabe and Ito and of Paul Tol, made for colour-blind readers, and no two
 * policies differ by colour alone. */
/* global Chart, allRows, distinct, element, groupBy */
/* exported COLOURS, familyOf, lookOf, swatchOf */
'use strict';

const COLOURS = {
  blue: '#0072b2', vermilion: '#d55e00', green: '#009e73', orange: '#e69f00', purple: '#cc79a7',
  sky: '#56b4e9', indigo: '#332288', olive: '#999933', wine: '#882255', grey: '#777777',
};
const MARKERS = [
  'circle', 'rect', 'triangle', 'rectRot', 'crossRot', 'downward', 'cross', 'leftward', 'star',
  'rightward',
];
const TURNED_TRIANGLES = {rightward: 90, downward: 180, leftward: 270};
const DASHES = [[], [7, 3], [2, 3], [9, 3, 2, 3]];

/* A column is a colour, and a row a dash. Policies that are often compared differ in colour. */
const SEATS = [
  'lru', 'dueling-clock', 'lru-k', 'clock', 'dip', 'plru', 'drrip', 'ship', 'fifo', 'random',
  'lip', 'log-window', 'nfu', 'brrip', 'aging', 'arc', 'lfu', 'lirs', 'srrip', 'scan-clock',
  'mfu', 'mru', 'bip', 'clock-pro', 'car', 'two-hand-clock', 'nru',
];

function lookAtSeat(seat) {
  const colours = Object.values(COLOURS);
  const row = Math.floor(seat / colours.length);
  const marker = MARKERS[(seat + 3 * row) % MARKERS.length];
  return {
    colour: colours[seat % colours.length],
    marker: marker in TURNED_TRIANGLES ? 'triangle' : marker,
    rotation: TURNED_TRIANGLES[marker] || 0,
    dash: DASHES[row % DASHES.length],
    isHollow: row % 2 === 1, // dots and bars have no dash
  };
}

const familyOf = policy => policy.split(':')[0];

/* A policy with parameters keeps its family's seat if it is the only one of them. Otherwise it
 * takes a free seat in the least used colour, as a new policy does. */
const looks = (() => {
  const policies = distinct(allRows.map(row => row.policy)).filter(policy => policy !== 'opt');
  const families = groupBy(policies, familyOf);
  const seats = new Map(policies.map(policy => [policy,
    SEATS.indexOf(families.get(familyOf(policy)).length === 1 ? familyOf(policy) : policy)]));
  const colourCount = Object.keys(COLOURS).length;
  const uses = Array(colourCount).fill(0);
  [...seats.values()].filter(seat => seat >= 0).forEach(seat => uses[seat % colourCount]++);
  for (const policy of policies.filter(name => seats.get(name) < 0)) {
    const colour = uses.indexOf(Math.min(...uses));
    seats.set(policy, colour + colourCount * (3 + uses[colour]++));
  }
  return new Map([...seats].map(([policy, seat]) => [policy, lookAtSeat(seat)]))
    .set('opt', {colour: '#000000', marker: 'rectRot', rotation: 0, dash: [4, 4], isHollow: true});
})();

/** Also for a family that has no row at its default parameters. */
const lookOf = policy => looks.get(policy) || lookAtSeat(Math.max(0, SEATS.indexOf(policy)));

/** A small picture of the policy's line and marker. */
function swatchOf(policy) {
  const look = lookOf(policy);
  const canvas = element('canvas', {width: 60, height: 28});
  const pen = canvas.getContext('2d');
  pen.scale(2, 2);
  Object.assign(pen, {strokeStyle: look.colour, lineWidth: 1.5});
  pen.fillStyle = look.isHollow ? 'white' : look.colour;
  pen.setLineDash(look.dash);
  pen.stroke(new Path2D('M0 7 H30'));
  pen.setLineDash([]);
  Chart.helpers.drawPoint(
    pen, {pointStyle: look.marker, rotation: look.rotation, radius: 4.5, borderWidth: 1}, 15, 7);
  return canvas;
}
