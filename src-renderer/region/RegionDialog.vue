<script setup lang="ts">
import { Circle, MousePointer2, PenTool, Pentagon, Redo2, Undo2 } from '@lucide/vue';
import { computed, onMounted, onUnmounted, useTemplateRef } from 'vue';
import ModalDialog from '../controls/ModalDialog.vue';
import { withShortcut } from '../frame/commands.ts';
import { sidesIn, splitSide, type Conditions } from '../problem/boundaries.ts';
import { inFormWords, placeInForm } from '../problem/form-words.ts';
import { useForm } from '../stores/form.ts';
import { useProject } from '../stores/project.ts';
import { useRegion, type Tool } from '../stores/region.ts';
import ConditionInput from './ConditionInput.vue';
import ConditionKey from './ConditionKey.vue';
import RegionCanvas from './RegionCanvas.vue';
import { textOfConditions, withRest } from './rims.ts';
import SelectionPanel from './SelectionPanel.vue';

const POLYGON_HINT =
  'Click the corners in order, and the first one again to finish. By keyboard: arrows, Space for a corner, Enter to finish.';
const TOOLS = [
  {
    name: 'select',
    label: 'Select',
    icon: MousePointer2,
    hint: 'Drag a corner or a hole to move it, and the background to pan. A double click on an edge adds a corner.',
  },
  { name: 'outline', label: 'New outline', icon: PenTool, hint: POLYGON_HINT },
  {
    name: 'round-hole',
    label: 'Round hole',
    icon: Circle,
    hint: 'Drag from the centre to the rim. By keyboard: arrows, and Space at the centre and at the rim.',
  },
  { name: 'polygon-hole', label: 'Polygonal hole', icon: Pentagon, hint: POLYGON_HINT },
] as const;

defineEmits<{ close: [] }>();
const [form, project, region] = [useForm(), useProject(), useRegion()];
const selection = useTemplateRef('selection');
const rest = computed(() => textOfConditions(splitSide(sidesIn(region.problem.boundary).all).rest));

function take(tool: Tool): void {
  region.tool = tool;
  region.select([]);
}

function setRest(conditions: Conditions, during?: 'typing'): void {
  region.edit((problem) => withRest(problem, conditions), during);
}

/** Escape gives up a drawing before it closes the dialog. */
function escape(event: KeyboardEvent): void {
  if (region.tool === 'select') return;
  event.preventDefault();
  take('select');
}

function removeByKey({ target }: KeyboardEvent): void {
  if (target instanceof SVGSVGElement) region.remove();
}

onMounted(() => selection.value?.focus());
onUnmounted(() => take('select'));
</script>

<template>
  <ModalDialog
    title="Region"
    width="1400px"
    height="920px"
    style="--dialog-padding: 0"
    @close="$emit('close')"
    @keydown.esc="escape"
    @keydown.delete="removeByKey"
  >
    <template #header>
      <button
        v-for="{ name, label, icon } in TOOLS"
        :key="name"
        class="quiet"
        :aria-pressed="region.tool === name"
        @click="take(name)"
      >
        <component :is="icon" /> {{ label }}
      </button>
      <span class="grow" />
      <button
        class="icon"
        aria-label="Undo"
        :title="withShortcut('Undo', 'undo')"
        :disabled="!project.canUndo"
        @click="project.travel('undo')"
      >
        <Undo2 />
      </button>
      <button
        class="icon"
        aria-label="Redo"
        :title="withShortcut('Redo', 'redo')"
        :disabled="!project.canRedo"
        @click="project.travel('redo')"
      >
        <Redo2 />
      </button>
    </template>
    <div class="editor">
      <RegionCanvas class="grow" @choose="selection?.focus()" />
      <div class="stack side">
        <SelectionPanel v-if="region.corner || region.rims.length > 0" ref="selection" class="selection" />
        <p v-else class="muted selection">
          Click an edge or a hole to give its condition. Hold Shift to select several.
        </p>
        <section class="stack" aria-label="The rest">
          <h3>On all the rest</h3>
          <ConditionInput label="Condition on all the rest" :text="rest" @change="setRest" />
        </section>
        <section class="stack">
          <h3>Key</h3>
          <ConditionKey :assigns="region.rims.length > 0" />
        </section>
        <p v-if="form.shownError" class="note bad" role="alert">
          {{ placeInForm(form.shownError.key) }}: {{ inFormWords(form.shownError.reason) }}
        </p>
      </div>
    </div>
    <template #footer>
      <p class="muted small grow">{{ TOOLS.find(({ name }) => name === region.tool)?.hint }}</p>
      <button class="primary" @click="$emit('close')">Done</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.editor {
  display: flex;
  height: 100%;
}

.side {
  flex: none;
  gap: 16px;
  width: 296px;
  padding: 12px 14px;
  border-left: 1px solid var(--line);
  overflow-y: auto;
}

/* As high as its largest form, so that what is below stays in place. */
.selection {
  flex: none;
  min-height: 162px;
  padding-bottom: 14px;
  border-bottom: 1px solid var(--line);
}
</style>
