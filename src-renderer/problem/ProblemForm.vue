<script setup lang="ts">
import { useTemplateRef, watch } from 'vue';
import { useForm } from '../stores/form.ts';
import { useProject } from '../stores/project.ts';
import BoundarySection from './BoundarySection.vue';
import DataSection from '../data/DataSection.vue';
import DomainSection from './DomainSection.vue';
import EquationSection from './EquationSection.vue';
import { useErrorPlace } from './error-place.ts';
import ErrorNote from './ErrorNote.vue';
import ExactSection from './ExactSection.vue';
import ForcingSection from './ForcingSection.vue';
import GaugeSection from './GaugeSection.vue';
import InitialSection from './InitialSection.vue';
import MethodSection from './MethodSection.vue';
import OutputSection from './OutputSection.vue';
import ParameterSection from './ParameterSection.vue';
import ProbeSection from './ProbeSection.vue';
import QuantitySection from './QuantitySection.vue';

const [form, project] = [useForm(), useProject()];
const homeless = useErrorPlace(() => ['']);
const scroller = useTemplateRef('scroller');

watch(
  () => project.active.id,
  () => scroller.value?.scrollTo({ top: 0 }),
  { flush: 'post' },
);

// An error of the field in use may appear just below the edge. One of another field must not pull the form away.
watch(
  () => form.errorPlace,
  () => {
    const fault = scroller.value?.querySelector('[data-fault]');
    if (fault?.contains(document.activeElement)) fault.scrollIntoView({ block: 'nearest' });
  },
  { flush: 'post' },
);
</script>

<template>
  <div ref="scroller" class="form" data-testid="form">
    <ErrorNote v-if="homeless" class="homeless" :message="homeless" data-fault />
    <p v-if="project.problem.about?.watch" class="muted small about" data-testid="about">
      {{ project.problem.about.watch }}
      <cite v-if="project.problem.about.reference">{{ project.problem.about.reference }}</cite>
    </p>
    <EquationSection />
    <ParameterSection />
    <ForcingSection />
    <DomainSection />
    <InitialSection v-if="!form.equation?.steady" />
    <BoundarySection />
    <MethodSection />
    <ExactSection />
    <ProbeSection />
    <GaugeSection />
    <QuantitySection />
    <DataSection />
    <OutputSection />
  </div>
</template>

<style scoped>
.form {
  --control-height: 26px;

  position: relative;
  flex: 1;
  overflow: hidden auto;
  border-top: 1px solid var(--line);
  scroll-padding: 8px;
}

.about cite {
  display: block;
  margin-top: 4px;
}

.about {
  padding: 8px 10px 2px;
}

.homeless {
  margin: 8px 10px 0;
}
</style>
