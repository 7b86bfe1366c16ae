// Runs in an example's page, and returns what is wrong with the adapter. The library is the oracle: omcas draws the
// construction that it was told of, and must put each point where the library did.
import { embedded, om } from 'omcas';

const cas = await embedded();

/** Compares where omcas draws a point of an assertion with where the library has it. */
async function misplaced(assertion, name, [x, y]) {
  const figure = om.args(await cas.evaluate(om.apply('euclid1.draw', om.args(assertion)[0]))).map(om.args);
  const [drawnX, drawnY] = figure.find(([variable]) => om.text(variable) === name).slice(1).map(om.number);
  return Math.hypot(drawnX - x, drawnY - y) < 1e-5 ? [] : [`${name} is at ${x}, ${y}, and omcas has ${drawnX}, ${drawnY}`];
}

/** `answers` has, for each goal, a part of its verdict or its refusal. */
async function misjudged(prove, answers) {
  const faults = [];
  for (const [goal, want] of Object.entries(answers)) {
    const got = await prove(goal).then(({ verdict, evidence, onFigure = '' }) => `${verdict} ${evidence} ${onFigure}`, String);
    if (!got.includes(want)) faults.push(`${goal}: got ${got}; want ${want}`);
  }
  return faults;
}

function emptyBoard() {
  return document.body.appendChild(Object.assign(document.createElement('div'), { id: 'test', style: 'width: 400px; height: 400px' })).id;
}

/** A type and the parents, by their names. A curve is tested by a glider, which omcas moves on to what it takes for that curve. */
const ELEMENTS = `midpoint A B, midpoint m, circumcenter A B C, incenter A B C, parallelpoint A B C, parallelpoint l C, orthogonalprojection C l,
  orthogonalprojection m B, perpendicularpoint C l, polepoint k m2, polepoint m2 k, reflection C l, mirrorpoint A B, mirrorelement C B,
  otherintersection k c B, intersection k c 0, intersection k c 1, intersection m k 0, intersection k m 1, intersection l m2,
  line B C, segment B C, arrow B C, parallel l C, parallel C l, parallel A B C, perpendicular l C, perpendicular C l, perpendicularsegment l C,
  normal l C, normal k D, normal G, bisector A B C, tangent G, tangent k D, polarline k D, tangentto k D 0, tangentto k D 1, radicalaxis k c,
  circle C A, circle C 2.5, circle B m, circle C k, circle A B C, circumcircle A B D, incircle A B C`;

function startJSXGraph() {
  const board = JXG.JSXGraph.initBoard(emptyBoard(), { boundingbox: [-20, 20, 20, -20], axis: true });
  const create = (name, type, ...parents) => board.create(type, parents.map((parent) => (typeof parent === 'string' ? board.select(parent) : parent)), { name });
  Object.entries({ A: [0, 0], B: [5, 1], C: [1, 4], D: [9, -3] }).forEach(([name, at]) => create(name, 'point', ...at));
  create('l', 'line', 'A', 'B');
  create('m', 'segment', 'A', 'C');
  create('m2', 'line', 'C', 'D');
  create('k', 'circle', 'A', 'B');
  create('c', 'circumcircle', 'A', 'B', 'C');
  create('G', 'glider', -3, 2, 'k');
  return { board, create };
}

export async function jsxgraph() {
  const { assertion, prove } = await import('omcas/jsxgraph');
  const { board, create } = startJSXGraph();
  const faults = [];
  for (const [i, text] of ELEMENTS.split(/,\s+/).entries()) {
    const [type, ...parents] = text.split(' ').map((word) => (/^\d/.test(word) ? Number(word) : word));
    const element = create(`X${i}`, type, ...parents);
    const point = JXG.isPoint(element) ? element : create(`Y${i}`, 'glider', 2, 2.2, element);
    board.update();
    const found = assertion(cas, board, `coll A B ${point.name}`).then((stated) => misplaced(stated, point.name, [point.X(), point.Y()]));
    faults.push(...(await found.catch((error) => [error])).map((fault) => `${text}: ${fault}`));
    if (type !== 'intersection') board.removeObject(element);
  }
  create('M_{1}', 'midpoint', 'A', 'B');
  create("A'", 'mirrorpoint', 'A', 'B');
  create('S', 'glider', 0.5, 2, 'm');
  create('F', 'point', () => 1, 2);
  create('N', 'midpoint', 'F', 'A');
  create('W', 'glider', 1, 1, create('wave', 'functiongraph', Math.sin));
  create('R', 'glider', 1, 1, create('pulse', 'circle', 'A', () => 2));
  create('T', 'point', 'A', board.create('transform', [1, 2], { type: 'translate' }));
  create('rod', 'segment', create('U', 'point', 7, 7), 'D', 3);
  for (const x of [1, 2]) create('Twin', 'point', x, 9);
  return [...faults, ...await misjudged((goal) => prove(cas, board, goal), {
    'AB = 2*AM_1': 'true certified', "midp B A A'": 'true certified', 'cong A G A B': 'true certified', 'cong A G A C': 'false certified',
    'find AB/AM_1': 'true certified', 'AS + SC = AC': 'true',
    'coll A B N': 'point F: it is computed', 'coll A B W': 'wave: that type', 'coll A B R': 'circle pulse: its radius',
    'coll A B T': 'point T: it is transformed', 'coll A B U': 'U: it is an end', 'coll A B Twin': '2 elements', 'coll A B Nobody': 'Nobody', '': 'a goal is needed',
  })];
}

/** A name, an operation, its arguments, and where it is put. */
const GEOMETRY = `A Free 0 0, B Free 5 1, C Free 1 4, D Free 9 -3, l Join A B, m Segment A C, k CircleMP A B, c CircleBy3 A B C, M Mid A B,
  G PointOnCircle k -3 2, S PointOnSegment m 0.5 2, L PointOnLine l 8 2, p Perp l C, q Para l D, H Meet p q, O CenterOfConic c,
  set IntersectLC p k, I SelectP set 3 -5, both IntersectCirCir k c, J SelectP both -1 5, K OtherIntersectionCL c p C,
  t Through C 1 -1 3, T Meet t l, r CircleMr D, R PointOnCircle r 9 0, pair AngleBisector l m A, w SelectL pair 1 -1 0, W Meet w q,
  mirror TrReflection l, Z Transform mirror C, slant LineByFixedAngle l D, V Meet slant m`;

export async function cindyjs() {
  const { assertion, prove } = await import('omcas/cindyjs');
  const geometry = GEOMETRY.split(/,\s+/).map((text) => {
    const [name, type, ...words] = text.split(' ');
    const pos = words.map(Number).filter(Number.isFinite);
    const extra = { CircleMr: { radius: 2 }, LineByFixedAngle: { angle: Math.PI / 6 } }[type];
    return { name, type, args: words.slice(0, words.length - pos.length), ...(pos.length > 0 && { pos }), ...extra };
  });
  const cindy = CindyJS({ ports: [{ id: emptyBoard(), width: 400, height: 400 }], geometry });
  cindy.evokeCS('B.xy = [4, 2]; C.xy = [0.5, 3]; r.radius = 3');
  const faults = [];
  for (const { name } of geometry.filter((element) => /^[C-Z]$/.test(element.name))) {
    const at = ['x', 'y'].map((axis) => cindy.evalcs(`${name}.${axis}`).value.real);
    faults.push(...await assertion(cas, cindy, `coll A B ${name}`).then((stated) => misplaced(stated, name, at)).catch((error) => [`${name}: ${error}`]));
  }
  return [...faults, ...await misjudged((goal) => prove(cas, cindy, goal), {
    'cong O A O K': 'true certified', 'AB = 3*AM': 'false certified', 'coll A B Nobody': 'Nobody',
  })];
}
