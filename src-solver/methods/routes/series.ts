// The ladder of the implicit spaces that have one series along each direction. Each pass has more modes and a tighter
// tolerance in time.
import { PATIENCE } from '../../control/refine.ts';
import type { Ladder, Search } from '../../control/route.ts';
import { Schedule } from '../../integrators/schedule.ts';
import { lengthOf } from '../../numerics/interval.ts';
import { spread } from '../../numerics/lists.ts';
import { decaysSlowly, growthFor } from '../../numerics/resolution.ts';
import { largestOf, rangeOf } from '../../numerics/vectors.ts';
import type { Pass } from '../../run/run.ts';
import { DataSpectra, type Spectrometer } from '../../spaces/envelopes.ts';
import type { Discrete } from '../../spaces/space.ts';
import { analyse } from '../../system/analysis.ts';
import type { System } from '../../system/system.ts';
import { GAIN, integrate, LOOSEST, missesConditions, tighter, TIGHTEST } from './implicit.ts';

export interface SeriesResolution {
  nodes: number[];
  level: number;
}

export interface SeriesFamily {
  /** The first word of the scheme's name. */
  name: string;
  /** Modes along a direction: for the look at the data, at first for smooth and for rough data, and at the most. */
  limits: { look: number; smooth: number; rough: number; most: number };
  /** The work grows like this power of the modes along a direction, with the steps that they need. */
  workPower: number;
  /** The next count of modes that the space takes. */
  rounded(n: number): number;
  /** Measures the data, with `look` modes. */
  dataMeter: Spectrometer;
  /** The initial data on a space, and what measures the states there. */
  build(nodes: number[]): { start: Discrete; meter: Spectrometer };
}

/** The first pass resolves the data to this level. */
const FIRST_LEVEL = 1e-3;
/** For a loose tolerance: the first local tolerance at the most, its least fall, and how far below the goal it need go. */
const [COARSEST, LEAST_RATIO, MARGIN] = [3e-3, 8, 20];
/** The least and the most by which the modes grow from pass to pass. */
const [LEAST_GROWTH, MOST_GROWTH] = [1.15, 2];

/** What the steps' rounding errors add up to, as a share of a field's size. */
const ROUNDING = 1e-13;

export function seriesLadder(search: Search, family: SeriesFamily): Ladder<SeriesResolution> {
  const { system, tolerance, budget } = search;
  const { limits, workPower, rounded } = family;
  const analysis = analyse(system.model);
  const data = new DataSpectra(system, family.dataMeter);
  const hasRoughStart = data.initial.some((envelope) => decaysSlowly(envelope, 1e-6));
  const schedule = system.model.t && new Schedule(system, missesConditions(search) || hasRoughStart);
  const scaled = (nodes: number[], factor: number): number[] => nodes.map((n) => rounded(n * factor));
  const firstLevel = Math.max(
    Math.min(LOOSEST, 1e5 * Math.max(tolerance, 1e-10)),
    Math.min(COARSEST, tolerance / 3),
  );
  const firstNodes = data
    .nodesFor(Math.max(FIRST_LEVEL, firstLevel), limits.look)
    .map((wanted, d) =>
      Math.max(
        Math.min(wanted, hasRoughStart ? limits.rough : limits.smooth),
        Math.min(data.fewestNodes[d], limits.look),
      ),
    );
  return {
    first: { nodes: scaled(firstNodes, 1), level: firstLevel },
    mostGain: GAIN,
    ...(schedule?.isRough && {
      obstacle: 'rough',
      patience: analysis.diffusive ? PATIENCE.smooth : undefined,
    }),

    solve({ nodes, level }) {
      const { start, meter } = family.build(nodes);
      const solved = integrate(search, start, schedule, { level }, `${nodes.join(' × ')} nodes`);
      const chosen = { scheme: `${family.name}-${schedule ? 'radau' : 'newton'}`, nodes };
      return {
        ...solved,
        chosen,
        unseen: data.unseenOn(nodes),
        spectra: spectraOf(system, meter, solved.pass),
      };
    },

    finer([
      {
        resolution: { nodes, level },
        envelopes,
        tail,
        work,
      },
    ]) {
      if (level === TIGHTEST || Math.max(...nodes) === limits.most) return undefined;
      const wanted = Math.max(tighter(level, tolerance), Math.min(level / LEAST_RATIO, tolerance / MARGIN));
      const growths = envelopes.map((envelope) => growthFor(envelope, Math.max(1e-15, wanted / 10)));
      const affordable = (Math.max(0, budget.left) / (2 * work)) ** (1 / workPower);
      const limit = Math.max(LEAST_GROWTH, Math.min(hasRoughStart ? 1.5 : MOST_GROWTH, affordable));
      // Where the modes will still fall short, accuracy in time would be wasted.
      const reach = Math.min(1, (limit - 1) / Math.max(1e-9, Math.max(...growths) - 1));
      const expected = tail ** (1 - reach) * (wanted / 10) ** reach;
      return {
        // A direction with a third of its modes to spare needs no more.
        nodes: nodes.map((n, d) =>
          rounded(growths[d] < 0.7 ? n : n * Math.min(limit, Math.max(growths[d], LEAST_GROWTH))),
        ),
        level: Math.max(TIGHTEST, Math.min(level / 2, Math.max(wanted, expected / 10))),
      };
    },

    retry([{ resolution, pass }, before, earlier]) {
      // Two grids that fail at the same place show a failure of the solution's own.
      if (earlier || (schedule && before?.pass.checkpoints.length === pass.checkpoints.length))
        return undefined;
      return { nodes: scaled(resolution.nodes, 1.5), level: resolution.level / 3 };
    },
    coarser: ({ nodes, level }) => ({ nodes: scaled(nodes, 0.6), level: 3 * level }),
    cost: ({ nodes }, { resolution, work }) =>
      work *
      Math.max(
        1.3,
        nodes.reduce((growth, n, d) => (growth * n) / resolution.nodes[d], 1) ** (workPower / nodes.length),
      ),
  };
}

/** The modes of a field that is level but for rounding are noise, and more of them would not lessen it. */
function isLevel(values: Float64Array): boolean {
  return lengthOf(rangeOf(values)) <= ROUNDING * largestOf(values);
}

/** A velocity's highest modes hold the errors of the steps, which more modes would not mend, so it is left out. */
function spectraOf(
  { model, velocities }: System,
  meter: Spectrometer,
  { checkpoints }: Pass,
): Float64Array[][] {
  const states = spread(checkpoints.slice(model.t ? 1 : 0), 12);
  return model.fields.map((_, f) => {
    const envelopes = meter.envelopes();
    if (![...velocities.values()].includes(f))
      for (const { values } of states) if (!isLevel(values[f])) meter.measure(envelopes, values[f]);
    return envelopes;
  });
}
