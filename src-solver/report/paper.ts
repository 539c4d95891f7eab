import { domainOf } from './data/domain.ts';
import { BLACK_AND_WHITE, clamp, LIGHT, type View } from './drawing/view.ts';
import type { Figure } from './figure.ts';
import { aspectOf } from './plots/contour.ts';
import { hasTwoPanels } from './plots/invariants.ts';

/** ECharts rounds lines to whole units, so the unit of a page is small: a quarter of a point. */
export const UNITS_PER_POINT = 4;
export const UNITS_PER_INCH = 72 * UNITS_PER_POINT;
export const UNITS_PER_MM = UNITS_PER_INCH / 25.4;

/** A figure's page, as its settings describe it. */
export function paperView(figure: Figure, image: View['image']): View {
  const { width, height, fontSize, dpi, style } = figure.settings;
  const em = fontSize * UNITS_PER_POINT;
  return {
    width: width * UNITS_PER_MM,
    height: height
      ? height * UNITS_PER_MM
      : Math.round(usualHeight(figure, width * UNITS_PER_MM, em) / UNITS_PER_MM) * UNITS_PER_MM,
    em,
    pixelRatio: dpi / UNITS_PER_INCH,
    medium: 'print',
    animated: false,
    theme: style === 'colour' ? LIGHT : BLACK_AND_WHITE,
    image,
  };
}

function usualHeight(figure: Figure, width: number, em: number): number {
  const title = figure.settings[figure.kind].title ? 1.7 * em : 0;
  // A figure two columns wide is flatter, and a very narrow one still needs room for its text.
  const landscape = Math.max(16 * em, 0.35 * width + 11.5 * em);
  if (figure.kind === 'surface') return title + 1.15 * landscape;
  if (figure.kind === 'invariants' && hasTwoPanels(figure.runs)) return title + landscape + 8 * em;
  if (figure.kind !== 'contour') return title + landscape;
  const { x, y, t } = domainOf(figure.runs[0].result);
  if (!y) return title + landscape;
  return title + clamp((width - 10.2 * em) / aspectOf(x, y), 6 * em, 1.1 * width) + (t ? 5.4 : 4.2) * em;
}
