<script setup lang="ts">
import { defineAsyncComponent, watch } from 'vue';
import ImportDialog from '../data/ImportDialog.vue';
import LossDialog from '../project/LossDialog.vue';
import RecoveryDialog from '../project/RecoveryDialog.vue';
import { useFiles } from '../stores/files.ts';
import { useForm } from '../stores/form.ts';
import { usePlayback } from '../stores/playback.ts';
import { usePlotted } from '../stores/plotted.ts';
import { useProject } from '../stores/project.ts';
import { useSolving } from '../stores/solving.ts';
import { useView } from '../stores/view.ts';
import AboutDialog from './AboutDialog.vue';

const GalleryDialog = defineAsyncComponent(() => import('../gallery/GalleryDialog.vue'));
const RegionDialog = defineAsyncComponent(() => import('../region/RegionDialog.vue'));
const ExportDialog = defineAsyncComponent(() => import('../export/ExportDialog.vue'));

const [files, playback, plotted, project, solving, view] = [
  useFiles(),
  usePlayback(),
  usePlotted(),
  useProject(),
  useSolving(),
  useView(),
];

function close(): void {
  view.dialog = undefined;
}

/** A mistake in the problem is shown in the form, which the dialog would cover. */
function run(): void {
  if (useForm().error) close();
  solving.run();
}

watch(
  () => plotted.runs.length === 0,
  () => view.dialog?.name === 'export' && close(),
);
</script>

<template>
  <GalleryDialog v-if="view.dialog?.name === 'gallery'" @close="close" />
  <AboutDialog v-else-if="view.dialog?.name === 'about'" @close="close" />
  <RegionDialog v-else-if="view.dialog?.name === 'region'" @close="close" />
  <ExportDialog
    v-else-if="view.dialog?.name === 'export'"
    :runs="plotted.runs"
    :choices="plotted.solved"
    :outdated="solving.outdated"
    :data="plotted.data"
    :time="playback.time"
    :kind="view.dialog.kind"
    :everything="view.dialog.everything"
    :settings="project.figures"
    @update:settings="project.setFigures"
    @run="run"
    @add-times="solving.runWithTimes"
    @close="close"
  />
  <ImportDialog />
  <RecoveryDialog v-if="files.recoveries.length > 0" />
  <LossDialog v-if="files.answerLoss" :name="files.name" @answer="files.answerLoss" />
</template>
