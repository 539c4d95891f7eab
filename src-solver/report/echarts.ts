import { CustomChart, LineChart } from 'echarts/charts';
import { GridComponent } from 'echarts/components';
import { graphic, use } from 'echarts/core';
import type { PathsShape } from './drawing/shapes.ts';

// Importing this file loads ECharts, with the parts that the figures need. The caller adds a renderer.
use([LineChart, CustomChart, GridComponent]);

graphic.registerShape(
  'paths',
  graphic.extendShape({
    type: 'paths',
    shape: { paths: [], closed: false },
    buildPath(context, shape) {
      const { paths, closed } = shape as PathsShape;
      for (const path of paths) {
        context.moveTo(path[0], path[1]);
        for (let i = 2; i < path.length; i += 2) context.lineTo(path[i], path[i + 1]);
        if (closed) context.closePath();
      }
    },
  }),
);

export { type EChartsType, init, use } from 'echarts/core';
