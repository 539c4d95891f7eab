import type { DataInput } from '../formula/tabulated.ts';
import type { Side } from '../region/kinds.ts';
import type { Coordinate } from './coordinates.ts';

/** A number, or a formula for one. */
export type Formula = number | string;

export type BoundaryWord = 'exact' | 'open' | 'wall' | 'periodic';
/** The plain conditions in a list hold wherever none of its parts does. */
export type SideInput = BoundaryWord | (string | PartInput)[];

/** Conditions on the part of a side at which all of `where`, `edges` and `hole` hold, as far as they are given. */
export interface PartInput {
  where?: string;
  /** Of the polygon or, with `hole`, of that hole. Edge k runs from corner k to the next, counted from 1. */
  edges?: number[];
  /** Counted from 1. */
  hole?: number;
  conditions: BoundaryWord | string[];
}

export type ShapeInput = { inside: string } | { polygon: [Formula, Formula][] } | { polar: Formula };

/** Holes without a shape are cut out of the rectangle of the two intervals. */
export type RegionInput = (ShapeInput & { holes?: ShapeInput[] }) | { holes: ShapeInput[] };

export type OptionInput = Formula | Formula[] | boolean;

type ByCoordinate<Value> = Partial<Record<Coordinate, Value>>;

/** The problem file. The forms, the examples, the projects and the command line all carry this object. */
export interface Problem {
  version: 1;
  title?: string;
  /**
   * What the gallery shows: a sentence on what to watch, and the source. That is one of our papers, by its short name
   * and the place in it, or any other `reference`, written as "Authors (year), Title".
   */
  about?: { watch?: string; paper?: string; example?: string; reference?: string };
  equation: string;
  /** For `custom`: one equation per field. */
  equations?: string[];
  parameters?: Record<string, Formula>;
  /** For shallow water: `rain`, `coriolis`, `darcy` and `drag`, as formulas in x, y and t. */
  forcing?: Record<string, Formula>;
  /** The ranges of the parameters' sliders in the window. */
  sliders?: Record<string, [number, number]>;
  data?: Record<string, DataInput>;
  /** The intervals of x and y or, for typed equations, of one or two coordinates with other names. */
  domain: ByCoordinate<[Formula, Formula]> & { t?: [Formula, Formula]; region?: RegionInput };
  initial?: Record<string, Formula>;
  exact?: Record<string, Formula> | 'cole-hopf' | 'dam-break';
  boundary?: 'periodic' | Partial<Record<Side | 'all', SideInput>>;
  method?: { name?: string } & Record<string, OptionInput | undefined>;
  probes?: (ByCoordinate<Formula> & { t?: Formula })[];
  /** Points at which the solution is recorded against time. */
  gauges?: (ByCoordinate<Formula> & { name?: string })[];
  /** Integrands whose integrals are followed through the run. */
  invariants?: Record<string, Formula>;
  /** Formulas in the fields that are plotted and exported like fields. */
  expressions?: Record<string, Formula>;
  /** How many frames to keep, and times on which the steps must land and leave a frame. */
  output?: {
    frames?: number;
    times?: Formula[];
    /** The most samples that a gauge keeps. */
    samples?: number;
  };
}
