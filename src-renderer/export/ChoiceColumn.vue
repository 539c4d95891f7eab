<template>
  <div class="stack column"><slot /></div>
</template>

<style scoped>
.column {
  --label-width: 104px;
  --control-height: 26px;
  flex: none;
  gap: 5px;
  width: 400px;
  padding: 12px 16px;
  border-left: 1px solid var(--line);
  overflow-y: auto;
}

.column :deep(h3:not(:first-child)) {
  margin-top: 8px;
}
</style>
