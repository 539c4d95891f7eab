import { CanvasRenderer } from 'echarts/renderers';
import { drawFigure } from '../../src-solver/report/draw.ts';
import {
  DARK,
  type Drawing,
  LIGHT,
  type Raster,
  type Size,
  type View,
} from '../../src-solver/report/drawing/view.ts';
import { type EChartsType, init, use } from '../../src-solver/report/echarts.ts';
import type { Figure } from '../../src-solver/report/figure.ts';
import { paperView } from '../../src-solver/report/paper.ts';
import type { Typeface } from '../../src-solver/report/text/typeface.ts';
import type { Result } from '../../src-solver/run/result.ts';
import { loadTypeface } from './fonts.ts';
import type { Handling } from './handling.ts';

use([CanvasRenderer]);

export interface Job {
  figure: Figure;
  /** `paper` is the exported page, scaled to fit. */
  look: 'light' | 'dark' | 'paper';
  width: number;
  height: number;
}

export interface Painting {
  job: Job;
  drawing: Drawing;
  /** CSS pixels for each unit of the drawing. */
  scale: number;
}

const DRAFT_PIXELS = 2e5;
const FINE_PIXELS = 3e6;
const REST_MILLISECONDS = 160;
const LONGEST_WAIT = 600;

/**
 * Keeps a chart showing the newest job, at most once a screen frame. Fields are drawn coarsely at first, and
 * finely once no other job has come for a moment.
 */
export class Painter {
  private chart?: EChartsType;
  private density = 0;
  /** One for each image of a figure. */
  private readonly canvases: HTMLCanvasElement[] = [];
  private paints = 0;
  private job?: Job;
  private pending = false;
  private timer = 0;
  private last?: { job: Job; start: number; cost: number };

  constructor(
    private readonly element: HTMLElement,
    private readonly onPainted: (painting: Painting | Error) => void,
    private readonly handling?: Handling,
  ) {}

  async show(job: Job): Promise<void> {
    this.job = job;
    clearTimeout(this.timer);
    if (this.pending) return;
    this.pending = true;
    const wait = this.notBefore(job) - performance.now();
    if (wait > 0) await new Promise((resolve) => setTimeout(resolve, wait));
    const isStreamed = isRunning(job) && resultOf(job) !== (this.last && resultOf(this.last.job));
    if (isStreamed && job.figure.kind !== 'profile') await ownFrame();
    else if (!this.handling?.isZooming) await new Promise(requestAnimationFrame);
    this.pending = false;
    await this.paint(true);
  }

  dispose(): void {
    this.job = undefined;
    clearTimeout(this.timer);
    this.chart?.dispose();
  }

  /**
   * While a run streams, or a slider sends one solution after another, each plot takes only a share of the time.
   * The window then stays quick, and the cheap profile keeps up where a contour skips some.
   */
  private notBefore(job: Job): number {
    if (!this.last || resultOf(job) === resultOf(this.last.job)) return 0;
    // The end of a stream is drawn at once.
    if (isRunning(this.last.job) && !isRunning(job)) return 0;
    const share = isRunning(job) ? 1 / 10 : job.figure.kind === 'profile' ? 1 / 3 : 1 / 25;
    return this.last.start + Math.min(LONGEST_WAIT, this.last.cost / share);
  }

  private async paint(isDraft: boolean): Promise<void> {
    const { job } = this;
    if (!job || job.width < 1 || job.height < 1) return;
    // While a font or MathJax is being loaded, a later picture may overtake this one.
    const number = ++this.paints;
    const isOvertaken = (): boolean => number !== this.paints || !this.job;
    const typeface = await loadTypeface(job.figure.settings.font);
    await this.handling?.released;
    if (isOvertaken()) return;
    const start = performance.now();
    try {
      const drawing = await drawFigure(job.figure, this.viewOf(job, typeface, isDraft));
      if (isOvertaken()) return;
      const scale =
        job.look === 'paper' ? Math.min(job.width / drawing.width, job.height / drawing.height) : 1;
      const chart = this.chartFor(drawing, scale * devicePixelRatio);
      if (this.handling) this.handling.show(chart, drawing);
      else chart.setOption(drawing.option, { notMerge: true, silent: true });
      this.unhintText();
      this.onPainted({ job, drawing, scale });
    } catch (error) {
      this.chart?.clear();
      return this.onPainted(error as Error);
    }
    this.last = { job, start, cost: Math.min(60, performance.now() - start) };
    const canBeFiner = job.figure.kind !== 'invariants' && job.figure.kind !== 'chart';
    if (isDraft && canBeFiner && job === this.job)
      this.timer = window.setTimeout(() => this.paint(false), isRunning(job) ? 1000 : REST_MILLISECONDS);
  }

  private viewOf({ figure, look, width, height }: Job, typeface: Typeface, isDraft: boolean): View {
    let images = 0;
    const image = (raster: Raster): HTMLCanvasElement => this.imageOf(raster, images++);
    const area = width * height;
    const density = isDraft
      ? Math.min(1, Math.sqrt(DRAFT_PIXELS / area))
      : Math.min(2 * devicePixelRatio, Math.sqrt(FINE_PIXELS / area));
    if (look === 'paper') {
      const page = paperView(figure.settings, { image, typeface });
      return { ...page, pixelRatio: (density * width) / page.width, coarse: isDraft };
    }
    // DejaVu Sans is larger than the other faces at the same size.
    const em = (area > 5e5 ? 13 : 11) + { sans: 0, helvetica: 1, serif: 3, times: 3 }[typeface.name];
    const theme = look === 'dark' ? DARK : LIGHT;
    const moving = { coarse: isDraft, animated: true };
    return { width, height, em, pixelRatio: density, medium: 'screen', ...moving, theme, typeface, image };
  }

  private imageOf({ width, height, pixels }: Raster, index: number): HTMLCanvasElement {
    const canvas = (this.canvases[index] ??= document.createElement('canvas'));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    canvas
      .getContext('2d')!
      .putImageData(new ImageData(new Uint8ClampedArray(pixels.buffer), width, height), 0, 0);
    return canvas;
  }

  /** Words are placed by their unhinted widths, and hinted letters would close the spaces between them. */
  private unhintText(): void {
    // A canvas starts out hinted, and is so again after each change of size.
    const context = this.element.querySelector('canvas')?.getContext('2d');
    if (context?.textRendering !== 'auto') return;
    context.textRendering = 'geometricPrecision';
    this.chart?.getZr().painter.refresh({ paintAll: true });
  }

  /** A chart's pixel density is fixed when it is made. */
  private chartFor({ width, height }: Size, density: number): EChartsType {
    if (!this.chart || density !== this.density) {
      this.chart?.dispose();
      this.density = density;
      this.chart = init(this.element, null, { width, height, devicePixelRatio: density });
    } else if (width !== this.chart.getWidth() || height !== this.chart.getHeight())
      this.chart.resize({ width, height });
    return this.chart;
  }
}

let lastTurn: Promise<unknown> = Promise.resolve();

/**
 * Waits for a screen frame of one's own, after the next. A run's new frames then show in the profile at once, and in
 * the costlier plots one by one, where they would otherwise show in none until all were drawn.
 */
function ownFrame(): Promise<unknown> {
  const turn = Promise.all([lastTurn, new Promise(requestAnimationFrame)]);
  lastTurn = turn.then(() => new Promise(requestAnimationFrame));
  return lastTurn;
}

function resultOf({ figure }: Job): Result | undefined {
  return figure.kind === 'chart' ? undefined : figure.runs[0].result;
}

function isRunning(job: Job): boolean {
  return resultOf(job)?.status === 'running';
}
