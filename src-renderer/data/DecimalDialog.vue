<script setup lang="ts">
import ModalDialog from '../controls/ModalDialog.vue';
import { useTables } from '../stores/tables.ts';

const tables = useTables();
</script>

<template>
  <ModalDialog v-if="tables.question" title="Point or comma?" @close="tables.question = undefined">
    <p>{{ tables.question.text }}</p>
    <template #footer>
      <button @click="tables.question.answer('.')">Decimal point</button>
      <button @click="tables.question.answer(',')">Decimal comma</button>
    </template>
  </ModalDialog>
</template>
