// The methods over the rationals. At each goal of a walk, the first line that finds a step is taken.

import { indices } from '../../algebra/integers.js';
import { share } from '../../algebra/work.js';
import { imageRule } from '../../proof/rational/checker.js';
import { type RationalGoal, rationalGoal } from '../../proof/rational/goal.js';
import { type RationalProof, type RationalStep, withFirst } from '../../proof/rational/rule.js';
import { contradictionRule, freeRule, isContradictory } from '../../proof/rational/rules/algebraic.js';
import { weierstrassCurve, weierstrassEquation } from '../../proof/rational/rules/elliptic.js';
import { writeCertificate } from '../../proof/rule.js';
import { freshNames } from '../../toolbox/names.js';
import { findMap } from '../genus-one/models/find-map.js';
import type { Labelled } from '../method.js';
import { monomialChange, squareChange } from './changes.js';
import { stepThroughJacobian } from './curves/coverings.js';
import { descentStep } from './curves/descent.js';
import { ellipticStep } from './curves/elliptic.js';
import { imagesUnder, placed, planeOf, singularProjection, weierstrassChange } from './curves/plane-curves.js';
import { quotientsOf } from './curves/quotients.js';
import type { Trail } from './harvest.js';
import { inequalityStep, signsStep } from './inequalities.js';
import { DESCENT, ELIMINATION, GENUS_ONE, LOCAL, PARAMETRISATION, PROJECTION, QUADRIC, SIGNS } from './labels.js';
import { localObstruction, realObstruction } from './obstructions.js';
import { cancellation, elimination, factors, isolation, quadric, roots } from './steps.js';

const [FIRST_REACH, LAST_REACH] = [16n, 1n << 20n];

export interface Choice {
  readonly step: RationalStep;
  readonly using: number;
  readonly method: Labelled;
}

/** Finds a proof that lists the solutions of another goal. */
type Lister = (goal: RationalGoal) => RationalProof | undefined;

function once<T>(make: () => T): () => T {
  let made: [T] | undefined;
  return () => {
    made ??= [make()];
    return made[0];
  };
}

/** A goal with one of its equations in front, and what several lines ask of that equation. */
function siteOf(goal: RationalGoal, trail: Trail, list: Lister) {
  const [equation] = goal.equations;
  const used = equation?.variables() ?? [];
  const weierstrass = once(() => {
    for (const [x, y] of used.length === 2 ? [used, used.toReversed()] : []) {
      const curve = weierstrassCurve(equation, x, y);
      if (curve?.discriminant) return { x, y, curve };
    }
    return undefined;
  });
  const plane = once(() => planeOf(goal));
  /** A map to a Weierstrass equation; or only a sign that the genus is one; or nothing. */
  const map = once(() => share(0.5, () => findMap(plane(), FIRST_REACH)));
  return { goal, trail, list, used, weierstrass, plane, map };
}

type Site = ReturnType<typeof siteOf>;
type Move = (goal: RationalGoal, site: Site) => RationalStep | undefined;

const contradiction: Move = (goal) => (isContradictory(goal) ? contradictionRule.step({}) : undefined);
const noEquation: Move = (goal) => (goal.equations.length === 0 ? freeRule.step({}) : undefined);
const onlyInequalities: Move = (goal) => (goal.equations.length === 0 ? inequalityStep(goal) : undefined);

const ellipticCurve: Move = (goal, { weierstrass, trail }) => {
  const found = weierstrass();
  return found && ellipticStep(goal, found.x, found.y, found.curve, trail);
};

function toWeierstrass({ goal, plane, trail }: Site, map: ReturnType<Site['map']>): RationalStep | undefined {
  if (typeof map !== 'object') return undefined;
  trail.harvest.images.set(weierstrassEquation(map.curve).key(), () => imagesUnder(plane(), map));
  return weierstrassChange(goal, map);
}

const nearMap: Move = (_goal, site) => toWeierstrass(site, site.map());

const image: Move = (goal, { map, plane, list }) => {
  const variables = freshNames(goal.variables, 2);
  for (const { forward, equation } of map() ? [] : quotientsOf(plane())) {
    const proof = share(1 / 3, () => list(rationalGoal({ variables, equations: [equation], conditions: [] })));
    const data = { variables, forward: forward.map((value) => placed(goal, value)), equation: equation.primitive() };
    if (proof) return imageRule.step({ ...data, proof: writeCertificate(proof) });
  }
  return undefined;
};

const descent: Move = (goal, { map, plane }) => (map() ? undefined : descentStep(goal.equations[0], plane()));

const jacobian: Move = (goal, site) => {
  const { map, plane, trail } = site;
  if (!map()) return undefined;
  trail.harvest.note('genus-one', 'a curve of genus one with no small point, whose Jacobian has an unknown group');
  const farMap = () => share(0.7, () => findMap(plane(), LAST_REACH));
  return share(0.7, () => stepThroughJacobian(goal)) ?? toWeierstrass(site, farMap());
};

/** What a line looks at: the goal as it is, or each equation in turn, or each of one kind. */
const SCOPES = {
  goal: () => true,
  each: ({ used }: Site) => used.length > 0,
  curve: ({ used, weierstrass }: Site) => used.length === 2 && !weierstrass(),
  surface: ({ used }: Site) => used.length > 2,
};

// biome-ignore format: it is a table
const SCHEDULE: readonly (readonly [Labelled, Move, scope: keyof typeof SCOPES, shareOfSteps?: number])[] = [
  [ELIMINATION,     contradiction,       'goal'],
  [SIGNS,           onlyInequalities,    'goal'],
  [ELIMINATION,     noEquation,          'goal'],
  [ELIMINATION,     roots,               'each'],
  [ELIMINATION,     isolation(0),        'each'],
  [ELIMINATION,     factors,             'each'],
  [SIGNS,           signsStep,           'each'],
  [SIGNS,           inequalityStep,      'goal'],
  [ELIMINATION,     elimination,         'each'],
  [ELIMINATION,     cancellation,        'goal'],
  [ELIMINATION,     isolation(Infinity), 'each'],
  [QUADRIC,         quadric,             'each'],
  [SIGNS,           realObstruction,     'each'],
  [PARAMETRISATION, monomialChange,      'each'],
  [PARAMETRISATION, squareChange,        'each'],
  [GENUS_ONE,       ellipticCurve,       'each'],
  [PROJECTION,      singularProjection,  'curve'],
  [GENUS_ONE,       nearMap,             'curve'],
  [LOCAL,           localObstruction,    'curve',   0.3],
  [GENUS_ONE,       image,               'curve'],
  [DESCENT,         descent,             'curve',   0.8],
  [GENUS_ONE,       jacobian,            'curve'],
  [LOCAL,           localObstruction,    'surface', 0.2],
];

export function chooseStep(goal: RationalGoal, trail: Trail, list: Lister): Choice | undefined {
  const { equations } = goal;
  const simplestFirst = indices(equations.length).sort(
    (i, j) =>
      equations[i].degree - equations[j].degree || equations[i].variables().length - equations[j].variables().length,
  );
  const sites = indices(Math.max(1, equations.length)).map((using) => siteOf(withFirst(goal, using), trail, list));
  for (const [method, move, scope, part = 1] of SCHEDULE) {
    for (const using of !trail.allows(method) ? [] : scope === 'goal' ? [0] : simplestFirst) {
      const site = sites[using];
      const step = SCOPES[scope](site) ? share(part, () => move(site.goal, site)) : undefined;
      if (step) return { step, using, method };
    }
  }
  return undefined;
}
