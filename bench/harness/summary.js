// The manual's short table. A line stands for a family of comparisons, and gives its worst beside its best.
const { describe } = require('./comparison.js');

/** Each family: its name, the work that belongs to it, and how the name of its peer starts. */
const FAMILIES = [
  ['an intercepted call', /^proxy call with `proceed`/, 'ES `Proxy`'],
  ['the same with `inline`', /^proxy call with `inline`/, 'ES `Proxy`'],
  ['synchronous hooks, 4 to 24 plugins', /^`(all|first|waterfall)`.* over (4|10|24) plugins/, 'tapable'],
  ['synchronous hooks, 100 plugins', /^`(all|first|waterfall)`.* over 100 plugins/, 'tapable'],
  ['async hooks, 4 to 100 plugins', /^(async `|`parallel`)/, 'tapable'],
  ['`around`, 4 to 100 plugins', /^async `around`/, 'koa-compose'],
  ['calls to a worker, checked at both ends', /^a call to a worker/, 'birpc'],
  ['`validate` with constraints', /^`validate`/, 'zod'],
  ['`dynamic_call` with a nested argument', /^`dynamic_call`, nested/, 'zod'],
  ['a declared copy', /^declared copy/, 'klona'],
  ['`clone`', /^`clone`, /, 'lodash'],
  ['a first build, with a macro in every file', /^a first build .* each with/, 'the same files'],
  ['the same, with one in every tenth file', /^a first build .* one in ten/, 'the same files'],
  ['a second build, with a macro in every file', /^a second build/, 'the same files'],
  ['one Jest test, after an edit to no type that it uses', /^one Jest test.* (elsewhere|body)/, 'babel-jest'],
  ['the same, after an edit to its type', /^one Jest test.* the type itself/, 'babel-jest'],
];

function rangeOf(members) {
  const texts = members.map((member) => describe(member).ratio);
  const sorted = texts.toSorted((a, b) => parseFloat(a) - parseFloat(b));
  return sorted.length === 1 ? sorted[0] : `${parseFloat(sorted[0])} to ${sorted.at(-1)}`;
}

/** The cells of each family's line. */
function summarise(comparisons) {
  return FAMILIES.map(([name, work, peer]) => {
    const members = comparisons.filter((one) => work.test(one.work) && one.against.startsWith(peer));
    if (members.length === 0) throw new Error(`No comparison belongs to "${name}".`);
    const targets = members.filter(({ limit }) => limit !== undefined);
    const met = targets.filter(({ isMet }) => isMet);
    return [
      name,
      members[0].against,
      rangeOf(members),
      targets.length > 0 ? `${met.length} of ${targets.length}` : '',
    ];
  });
}

module.exports = { summarise };
