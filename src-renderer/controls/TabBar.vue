<script setup lang="ts" generic="Name extends string">
const props = defineProps<{ label: string; tabs: readonly { name: Name; label: string }[] }>();
const selected = defineModel<Name>({ required: true });

function move(event: KeyboardEvent, from: number): void {
  const count = props.tabs.length;
  const to = {
    ArrowRight: (from + 1) % count,
    ArrowLeft: (from + count - 1) % count,
    Home: 0,
    End: count - 1,
  }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  selected.value = props.tabs[to].name;
  ((event.currentTarget as HTMLElement).parentElement?.children[to] as HTMLElement).focus();
}
</script>

<template>
  <div class="tabs" role="tablist" :aria-label="label">
    <button
      v-for="(tab, index) in tabs"
      :key="tab.name"
      type="button"
      role="tab"
      :aria-selected="tab.name === selected"
      :tabindex="tab.name === selected ? 0 : -1"
      @click="selected = tab.name"
      @keydown="move($event, index)"
    >
      {{ tab.label }}
    </button>
  </div>
</template>

<style scoped>
.tabs {
  display: inline-flex;
  flex: none;
  gap: 2px;
  padding: 2px;
  border-radius: 8px;
  background: var(--hover);
}

button {
  flex: 1 0 auto;
  min-height: calc(var(--control-height) - 4px);
  border: 0;
  background: none;
  color: var(--muted);
}

button:hover {
  color: var(--text);
}

button[aria-selected='true'],
button[aria-selected='true']:hover:enabled {
  background: var(--panel);
  box-shadow: 0 1px 2px rgb(0 0 0 / 16%);
  color: var(--text);
}
</style>
