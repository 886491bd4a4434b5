// The top of the page: what was found, what is flagged, and what has changed.

function showSummary() {
  const sound = groups.filter(group => group.sound).length;
  const flagged = groups.length - sound;
  const among = `among ${counted(data.counts.stars, 'star')}`;
  const found = sound > 0 ? `${counted(sound, 'association')} ${among}.`
    : flagged > 0 ? `No age could be measured ${among}.`
    : `No association stands out from the field ${among}.`;
  const apart = flagged > 0 ? ` ${counted(flagged, sound > 0 ? 'further component' : 'component')} ${flagged === 1 ? 'is' : 'are'} flagged.` : '';
  d3.select('#summary').text(found + apart);
}

function ageStrip(group, scale) {
  const strip = d3.create('svg').attr('class', 'strip').attr('width', scale.range()[1]).attr('height', 30);
  const bar = ([low, , high], y, height) => strip.append('rect').attr('fill', group.colour).attr('rx', 2)
    .attr('x', scale(low)).attr('width', Math.max(2, scale(high) - scale(low))).attr('y', y).attr('height', height);
  strip.selectAll('line').data(scale.ticks(5)).join('line')
    .attr('x1', scale).attr('x2', scale).attr('y2', 30).attr('stroke', '#dfe3e8');
  bar(group.percentiles.age, 9, 9);
  bar(group.resampledAge, 21, 2);
  if (group.known?.age != null) {
    strip.append('path').attr('d', d3.symbol(d3.symbolSquare, 48)).attr('fill', '#fff').attr('stroke', INK)
      .attr('stroke-width', 1.3).attr('transform', `translate(${scale(group.known.age)},13.5) rotate(45)`);
  }
  return strip.node();
}

function ageRuler(scale) {
  const ruler = d3.create('svg').attr('class', 'strip').attr('width', scale.range()[1]).attr('height', 16);
  ruler.selectAll('text').data(scale.ticks(5)).join('text')
    .attr('x', scale).attr('y', 12).attr('text-anchor', 'middle').text(age => age);
  return ruler.node();
}

function nameCell(group) {
  const remarks = group.fixed ? ['held fixed, not fitted'] : [
    ...(group.converged ? [] : ['sampling too short']),
    ...(group.otherAgeModes.length > 0 ? ['other ages fit too'] : []),
  ];
  return element('span', '', badge(group, fullName(group)), element('span', 'detail', remarks.join('; ')));
}

function literatureCell({ known }) {
  return known?.age == null ? '–' : element('span', '', fixed(known.age, known.age % 1 ? 1 : 0), element('span', 'detail', known.source));
}

function showAssociations() {
  const sound = groups.filter(group => group.sound);
  if (sound.length === 0) return;
  const oldest = d3.max(sound.flatMap(group => [group.percentiles.age[2], group.resampledAge[2], group.known?.age]));
  const scale = d3.scaleLinear([0, Math.max(oldest, 1)], [0, 210]).nice(5);
  fillTable(reveal('answer').select('table'), [
    { title: 'Association', cell: nameCell },
    { title: 'Age (Myr)', number: true, cell: group => element('span', 'age', withErrors(group.percentiles.age)) },
    { title: ageRuler(scale), cell: group => ageStrip(group, scale) },
    { title: 'Resampled (Myr)', number: true, cell: ({ resampledAge: [low, , high] }) => `${fixed(low)}–${fixed(high)}` },
    { title: 'Literature (Myr)', cell: literatureCell },
    { title: 'Members', number: true, cell: group => whole(group.members) },
    { title: 'Size (pc)', number: true, cell: group => withErrors(group.percentiles.sigma_xyz) },
    { title: 'Dispersion (km/s)', number: true, cell: group => withErrors(group.percentiles.sigma_uvw) },
  ], sound);
}

function showFlagged() {
  const flagged = groups.filter(group => !group.sound);
  if (flagged.length === 0) return;
  const reason = flag => element('p', '', element('span', 'tag flag', flag.label), flag.meaning,
    element('span', 'detail', flag.evidence));
  fillTable(reveal('flagged').select('table'), [
    { title: 'Component', cell: group => badge(group, fullName(group)) },
    { title: 'Members', number: true, cell: group => whole(group.members) },
    { title: 'Why', cell: group => element('div', '', ...group.flags.map(reason)) },
    ...(flagged.some(group => group.known?.age != null) ? [{ title: 'Literature (Myr)', cell: literatureCell }] : []),
  ], flagged);
}

function showWarnings() {
  const warnings = [...data.run.inputWarnings, ...data.warnings];
  if (warnings.length > 0) reveal('warnings').select('ul').selectAll('li').data(warnings).join('li').text(text => text);
}

function showChanges() {
  if (!data.changes) return;
  const section = reveal('changes');
  section.select('small').text(`since run ${data.earlierRun}`);
  const age = state => (!state ? '–' : state.flags ? 'flagged' : withErrors([state.ageMyr.p16, state.ageMyr.p50, state.ageMyr.p84]));
  const starList = (change, count, ids) => {
    if (!change.byIds) return 'no shared ids';
    if (count === 0) return '0';
    const more = count > ids.length ? ', and more in changes.csv' : '';
    return element('details', '', element('summary', '', whole(count)), element('p', '', ids.join(', ') + more));
  };
  const origin = ({ kind, before }) =>
    (kind === 'split' || kind === 'merged' ? `from ${before.map(state => state.name).join(', ')}` : '');
  fillTable(section.select('table'), [
    { title: 'Component', cell: (change) => (change.now ? badge(groups.find(group => group.name === change.name)) : change.name) },
    { title: 'Change', cell: change => element('span', '', element('span', 'tag', change.kind), origin(change)) },
    { title: 'Members before', number: true, cell: change => whole(d3.sum(change.before, state => state.members)) },
    { title: 'Members now', number: true, cell: change => whole(change.now?.members ?? 0) },
    { title: 'Gained', cell: change => starList(change, change.gained, change.gainedIds) },
    { title: 'Lost', cell: change => starList(change, change.lost, change.lostIds) },
    { title: 'Age before (Myr)', number: true, cell: change => age(change.before[0]) },
    { title: 'Age now (Myr)', number: true, cell: change => age(change.now) },
    { title: 'Shift (Myr)', number: true, cell: ({ ageShift }) => (ageShift == null ? '–' : d3.format('+.1f')(ageShift)) },
  ], data.changes);
}
