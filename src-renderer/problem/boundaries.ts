import { wordIn } from '../../src-solver/problem/parts.ts';
import type { PartInput, Problem, SideInput } from '../../src-solver/problem/problem.ts';
import { SIDES } from '../../src-solver/problem/schema.ts';
import type { Side } from '../../src-solver/region/kinds.ts';

export type Arrangement = 'periodic' | 'all' | 'sides';
export type SideName = Side | 'all';
type Sides = Partial<Record<SideName, SideInput>>;

export type Conditions = PartInput['conditions'];

export const KINDS = {
  conditions: 'Conditions',
  exact: 'From the exact solution',
  wall: 'Wall',
  open: 'Open: waves leave',
  periodic: 'Periodic',
  none: 'No condition',
};

const OPPOSITE: Partial<Record<SideName, Side>> = {
  left: 'right',
  right: 'left',
  bottom: 'top',
  top: 'bottom',
};

export function sideNames(planar: boolean): Side[] {
  return SIDES.slice(0, planar ? 4 : 2);
}

export function sidesIn(boundary: Problem['boundary']): Sides {
  return typeof boundary === 'object' ? boundary : {};
}

/** A side's parts, and what holds on the rest of it. */
export function splitSide(input: SideInput | undefined): { parts: PartInput[]; rest?: Conditions } {
  if (!Array.isArray(input)) return { parts: [], rest: input };
  const parts = input.filter((item) => typeof item !== 'string');
  const plain = input.filter((item) => typeof item === 'string');
  return { parts, rest: (parts.length > 0 && wordIn(plain)) || (plain.length > 0 ? plain : undefined) };
}

export function joinedSide(parts: PartInput[], rest: Conditions | undefined): SideInput | undefined {
  return parts.length > 0 ? [...parts, ...[rest ?? []].flat()] : rest;
}

export function arrangementOf(boundary: Problem['boundary']): Arrangement {
  if (boundary === 'periodic') return 'periodic';
  const given = sidesIn(boundary);
  return given.all && !SIDES.some((side) => given[side]) ? 'all' : 'sides';
}

/** The conditions that carry over when the sides or the shape change, if there are any. */
export function carriedOver(boundary: Problem['boundary']): Conditions | undefined {
  const { all, left } = sidesIn(boundary);
  return [all, left].map((side) => splitSide(side).rest).find((rest) => rest && rest !== 'periodic');
}

/** `usual` is for the sides that have nothing to carry over. */
export function rearranged(
  boundary: Problem['boundary'],
  to: Arrangement,
  planar: boolean,
  usual: SideInput,
): Problem['boundary'] {
  const carried = carriedOver(boundary) ?? usual;
  if (to === 'periodic') return to;
  return to === 'all'
    ? { all: carried }
    : Object.fromEntries(sideNames(planar).map((side) => [side, carried]));
}

/** Opposite sides become periodic together, and cease to be so together. */
export function withSide(boundary: Problem['boundary'], side: SideName, input: SideInput | undefined): Sides {
  const given = sidesIn(boundary);
  const opposite = OPPOSITE[side];
  const paired = opposite && (input === 'periodic' || given[opposite] === 'periodic');
  return { ...given, [side]: input, ...(paired && { [opposite]: input }) };
}
