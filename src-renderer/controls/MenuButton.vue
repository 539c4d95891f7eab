<script setup lang="ts">
import { ref, useId, useTemplateRef } from 'vue';

export interface MenuItem {
  label: string;
  /** A shortcut or a folder, set apart on the right. */
  detail?: string;
  startsGroup?: boolean;
  checked?: boolean;
  action(): unknown;
}

defineOptions({ inheritAttrs: false });
const props = defineProps<{ label: string; items: MenuItem[]; align?: 'right' }>();
const emit = defineEmits<{ open: [] }>();
const id = useId();
const button = useTemplateRef('button');
const menu = useTemplateRef('menu');
const open = ref(false);
const place = ref({});

function onToggle(event: ToggleEvent): void {
  open.value = event.newState === 'open';
  if (!open.value) return;
  const { left, right, bottom } = button.value!.getBoundingClientRect();
  const side = props.align === 'right' ? { right: `${innerWidth - right}px` } : { left: `${left}px` };
  place.value = { top: `${bottom + 4}px`, ...side };
  emit('open');
}

function onKey(event: KeyboardEvent): void {
  const buttons = [...menu.value!.querySelectorAll('button')];
  const at = buttons.indexOf(event.target as HTMLButtonElement);
  const to = { ArrowDown: (at + 1) % buttons.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
  if (event.key === 'Tab') menu.value!.hidePopover();
  if (to === undefined) return;
  event.preventDefault();
  buttons.at(to)?.focus();
}

function choose(item: MenuItem): void {
  menu.value!.hidePopover();
  item.action();
}
</script>

<template>
  <button
    ref="button"
    v-bind="$attrs"
    :popovertarget="id"
    aria-haspopup="menu"
    :aria-expanded="open"
    :aria-label="label"
  >
    <slot />
  </button>
  <div
    :id="id"
    ref="menu"
    popover
    role="menu"
    class="panel"
    :aria-label="label"
    :style="place"
    @beforetoggle="onToggle"
    @keydown="onKey"
  >
    <template v-for="(item, index) in items" :key="index">
      <hr v-if="item.startsGroup" />
      <button
        class="quiet"
        :role="item.checked === undefined ? 'menuitem' : 'menuitemradio'"
        :aria-checked="item.checked"
        :autofocus="index === 0"
        tabindex="-1"
        @click="choose(item)"
      >
        <span class="truncate">{{ item.label }}</span>
        <span class="muted small truncate" aria-hidden="true">{{ item.checked ? '✓' : item.detail }}</span>
      </button>
    </template>
  </div>
</template>

<style scoped>
[popover] {
  inset: auto;
  min-width: 160px;
  max-width: 420px;
  max-height: calc(100vh - 60px);
  padding: 4px;
  border-color: var(--line-strong);
  box-shadow: var(--shadow);
  color: inherit;
}

[popover] button {
  display: flex;
  justify-content: space-between;
  gap: 32px;
  width: 100%;
  outline-offset: -2px;
  font-weight: 400;
}

hr {
  margin: 4px 0;
  border: 0;
  border-top: 1px solid var(--line);
}
</style>
