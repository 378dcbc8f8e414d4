// What explorer.go sends to explorer.js. Places along an axis run from 0 to 1,
// and −1 stands for a missing value.

interface ExplorerTick {
  at: number;
  label: string;
}

interface ExplorerSlider {
  name: string;
  labels: string[];
  start: number;
  /** The distance among the points from one of its values to the next. */
  stride: number;
  x: number[];
  ticks: ExplorerTick[];
}

interface Explorer {
  sliders: ExplorerSlider[];
  /** The table is HTML in which Go has escaped all text; top indexes nodes. */
  points: { table: string; top: number[] }[];
  /** Each has a value and a text for every point. */
  curves: { name: string; y: number[]; texts: string[]; ticks: ExplorerTick[] }[];
  nodes: string[];
  colors: string[];
}
