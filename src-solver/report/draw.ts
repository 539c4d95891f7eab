import type { Drawing, View } from './drawing/view.ts';
import type { Figure } from './figure.ts';
import { drawChart } from './plots/chart.ts';
import { drawContour } from './plots/contour.ts';
import { drawInvariants } from './plots/invariants.ts';
import { drawProfile } from './plots/profile.ts';
import { drawSurface } from './plots/surface.ts';

const PLOTS = {
  profile: drawProfile,
  contour: drawContour,
  surface: drawSurface,
  invariants: drawInvariants,
};

/** The ECharts option of a figure. The window and every kind of file are drawn from this. */
export function drawFigure(figure: Figure, view: View): Drawing {
  return figure.kind === 'chart' ? drawChart(figure, view) : PLOTS[figure.kind](figure, view);
}
