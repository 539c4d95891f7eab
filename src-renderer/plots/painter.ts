import { CanvasRenderer } from 'echarts/renderers';
import { drawFigure } from '../../src-solver/report/draw.ts';
import { DARK, type Drawing, LIGHT, type Raster, type View } from '../../src-solver/report/drawing/view.ts';
import { type EChartsType, init, use } from '../../src-solver/report/echarts.ts';
import type { Figure } from '../../src-solver/report/figure.ts';
import { paperView } from '../../src-solver/report/paper.ts';
import type { Result } from '../../src-solver/run/result.ts';
import { fontsLoaded } from './fonts.ts';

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
  /** The size of the drawing in its own units, and the CSS pixels for each. */
  width: number;
  height: number;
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
  private readonly canvas = document.createElement('canvas');
  private job?: Job;
  private pending = false;
  private timer = 0;
  private last?: { job: Job; start: number; cost: number };

  constructor(
    private readonly element: HTMLElement,
    private readonly onPainted: (painting: Painting | Error) => void,
  ) {}

  async show(job: Job): Promise<void> {
    this.job = job;
    clearTimeout(this.timer);
    if (this.pending) return;
    this.pending = true;
    await fontsLoaded;
    const wait = this.notBefore(job) - performance.now();
    if (wait > 0) await new Promise((resolve) => setTimeout(resolve, wait));
    await new Promise(requestAnimationFrame);
    this.pending = false;
    this.paint(true);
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

  private paint(isDraft: boolean): void {
    const { job } = this;
    if (!job || job.width < 1 || job.height < 1) return;
    const start = performance.now();
    try {
      const { view, scale } = this.viewOf(job, isDraft);
      const drawing = drawFigure(job.figure, view);
      const chart = this.chartFor(view, scale * devicePixelRatio);
      chart.setOption(drawing.option, { notMerge: true, silent: true });
      this.onPainted({ job, drawing, width: view.width, height: view.height, scale });
    } catch (error) {
      this.chart?.clear();
      return this.onPainted(error as Error);
    }
    this.last = { job, start, cost: Math.min(60, performance.now() - start) };
    const canBeFiner = job.figure.kind !== 'invariants' && job.figure.kind !== 'chart';
    if (isDraft && canBeFiner)
      this.timer = window.setTimeout(() => this.paint(false), isRunning(job) ? 1000 : REST_MILLISECONDS);
  }

  private viewOf({ figure, look, width, height }: Job, isDraft: boolean): { view: View; scale: number } {
    const image = (raster: Raster): HTMLCanvasElement => this.imageOf(raster);
    const area = width * height;
    const density = isDraft
      ? Math.min(1, Math.sqrt(DRAFT_PIXELS / area))
      : Math.min(2 * devicePixelRatio, Math.sqrt(FINE_PIXELS / area));
    if (look === 'paper') {
      const page = paperView(figure, image);
      const scale = Math.min(width / page.width, height / page.height);
      return { view: { ...page, pixelRatio: density * scale, coarse: isDraft }, scale };
    }
    const em = area > 5e5 ? 13 : 11;
    const theme = look === 'dark' ? DARK : LIGHT;
    return {
      view: {
        width,
        height,
        em,
        pixelRatio: density,
        medium: 'screen',
        coarse: isDraft,
        animated: true,
        theme,
        image,
      },
      scale: 1,
    };
  }

  private imageOf({ width, height, pixels }: Raster): HTMLCanvasElement {
    if (this.canvas.width !== width || this.canvas.height !== height)
      Object.assign(this.canvas, { width, height });
    this.canvas
      .getContext('2d')!
      .putImageData(new ImageData(new Uint8ClampedArray(pixels.buffer), width, height), 0, 0);
    return this.canvas;
  }

  /** A chart's pixel density is fixed when it is made. */
  private chartFor({ width, height }: View, density: number): EChartsType {
    if (!this.chart || density !== this.density) {
      this.chart?.dispose();
      this.density = density;
      this.chart = init(this.element, null, { width, height, devicePixelRatio: density });
    } else if (width !== this.chart.getWidth() || height !== this.chart.getHeight())
      this.chart.resize({ width, height });
    return this.chart;
  }
}

function resultOf({ figure }: Job): Result | undefined {
  return figure.kind === 'chart' ? undefined : figure.runs[0].result;
}

function isRunning(job: Job): boolean {
  return resultOf(job)?.status === 'running';
}
