import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Problem } from '../../src-solver/problem/problem.ts';
import { attempt } from '../problem/attempt.ts';
import type { Conditions } from '../problem/boundaries.ts';
import { preparedOf } from '../problem/fault.ts';
import { asRegion, reshaped, shapeOf, type Shape } from '../problem/shapes.ts';
import { keyOfColours, strokesOfDrawing, strokesOfModel } from '../region/colouring.ts';
import { drawingOf, type Drawing } from '../region/drawing.ts';
import { withoutCorner, withoutHole } from '../region/edits.ts';
import { isSameRim, rimsOf, withConditions, type Rim } from '../region/rims.ts';
import { useForm } from './form.ts';
import { useProject } from './project.ts';

export type Tool = 'select' | 'outline' | 'round-hole' | 'polygon-hole';

/** `shape` is 0 for the outline, and `index` counts from 0. */
export interface Corner {
  shape: number;
  index: number;
}

/** The region as a drawing: what it looks like, what is selected in it, and its edits. */
export const useRegion = defineStore('region', () => {
  const [form, project] = [useForm(), useProject()];
  const tool = ref<Tool>('select');
  const picked = shallowRef<{ rims: Rim[]; corner?: Corner }>({ rims: [] });
  /** For each run, the problem as it last was with each kind of shape. */
  const earlier = new Map<string, Partial<Record<Shape, Problem>>>();

  /** A rectangle is drawn as a polygon, and becomes one with the first edit. */
  const problem = computed(() => asRegion(project.problem, form.fields));
  const drawing = computed<Drawing>(
    (before) => attempt(() => drawingOf(problem.value)) ?? before ?? [{ loops: [] }],
  );
  const key = computed(() => keyOfColours(problem.value));
  const strokes = computed(() => {
    const { value: model } = preparedOf(project.problem);
    const own = model?.y && attempt(() => strokesOfModel(model, key.value));
    return own ?? strokesOfDrawing(problem.value, drawing.value, key.value);
  });

  // Undo may take away what was selected.
  const rims = computed(() =>
    picked.value.rims.filter(
      (rim) =>
        drawing.value[rim.shape] && rimsOf(drawing.value, rim.shape).some((own) => isSameRim(own, rim)),
    ),
  );
  const corner = computed(() => {
    const { corner } = picked.value;
    return corner && drawing.value[corner.shape]?.corners?.[corner.index] ? corner : undefined;
  });
  /** The hole that is selected whole, and alone. */
  const hole = computed(() => {
    const [{ shape = 0 } = {}] = rims.value;
    const isWhole = rims.value.length === rimsOf(drawing.value, shape).length;
    return shape > 0 && isWhole && rims.value.every((rim) => rim.shape === shape) ? shape : undefined;
  });
  const isCornerSpare = computed(() => corner.value && drawing.value[corner.value.shape].corners!.length > 3);

  watch(
    () => project.active.id,
    () => select([]),
  );

  function isSelected(rim: Rim): boolean {
    return rims.value.some((own) => isSameRim(own, rim));
  }

  function select(chosen: Rim[]): void {
    picked.value = { rims: chosen };
  }

  /** Adds some rims to the selection, or takes them out if they are in it. */
  function toggle(chosen: Rim[]): void {
    const others = rims.value.filter((own) => !chosen.some((rim) => isSameRim(own, rim)));
    select(chosen.every(isSelected) ? others : [...others, ...chosen]);
  }

  /** A pointer that moves within one step changes nothing, and so leaves nothing to undo. */
  function edit(change: (problem: Problem) => Problem, during?: typeof form.gesture): void {
    const changed = change(problem.value);
    if (JSON.stringify(changed) !== JSON.stringify(problem.value)) form.set([], changed, during);
  }

  function setConditions(conditions: Conditions, during?: typeof form.gesture): void {
    edit((problem) => withConditions(problem, drawing.value, rims.value, conditions), during);
  }

  /** Removes the selected corner or hole. */
  function remove(): void {
    const [ownCorner, ownHole] = [corner.value, hole.value];
    if (ownCorner && isCornerSpare.value)
      edit((problem) => withoutCorner(problem, ownCorner.shape, ownCorner.index));
    else if (ownHole) edit((problem) => withoutHole(problem, ownHole));
    else return;
    select([]);
  }

  function reshape(shape: Shape): void {
    const { id } = project.active;
    const kept = { ...earlier.get(id), [shapeOf(project.problem, form.planar)]: project.problem };
    earlier.set(id, kept);
    form.replace(reshaped(project.problem, shape, form.sketch, form.fields, kept[shape]));
  }

  return {
    tool,
    problem,
    drawing,
    key,
    strokes,
    rims,
    corner,
    hole,
    isCornerSpare,
    isSelected,
    select,
    toggle,
    selectCorner: (chosen: Corner) => void (picked.value = { rims: [], corner: chosen }),
    edit,
    setConditions,
    remove,
    reshape,
  };
});
