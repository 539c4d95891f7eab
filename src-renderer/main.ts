import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/source-code-pro/wght.css';
import 'katex/dist/katex.min.css';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
// First, because it tells zod not to generate code, which the content security policy forbids.
import '../src-solver/problem/schema.ts';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import { useNotices } from './stores/notices.ts';

const app = createApp(App).use(createPinia());
app.config.errorHandler = (error) => {
  useNotices().showError(error);
  reportError(error);
};
app.mount('#app');
