import { plot, text, type Markish, type Plot, type PlotOptions } from '@observablehq/plot';

const FONT_PX = 11;
const LEGEND_GAP_PX = 18;
export const LEGEND_ROW_PX = 16;

export interface Size {
  width: number;
  height: number;
}

export interface LegendEntry {
  name: string;
  colour: string;
  /** A dot for points; a dash otherwise. */
  dotted?: boolean;
}

export function drawPlot(options: PlotOptions, title: string): SVGSVGElement & Plot {
  const svg = plot({ ...options, figure: false }) as SVGSVGElement & Plot;
  // The content security policy allows no inline sheet, and to a screen reader the plot is one picture.
  svg.querySelector('style')?.remove();
  for (const part of svg.querySelectorAll('[aria-label]')) part.removeAttribute('aria-label');
  svg.setAttribute('role', 'img');
  svg.setAttribute('aria-label', title);
  svg.setAttribute('font-size', String(FONT_PX));
  svg.setAttribute('font-family', fontFamily());
  return svg;
}

function fontFamily(): string {
  return getComputedStyle(document.body).fontFamily;
}

/** Drawn as marks above the frame, so that a saved plot keeps it. `rows` says how much top margin it needs. */
export function legend(entries: LegendEntry[], widthPx: number): { marks: Markish[]; rows: number } {
  const pen = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
  pen.font = `${FONT_PX}px ${fontFamily()}`;
  let [x, row] = [0, 0];
  const placed = entries.map((entry) => {
    const width = pen.measureText(entry.name).width + LEGEND_ROW_PX + LEGEND_GAP_PX;
    if (x > 0 && x + width > widthPx) [x, row] = [0, row + 1];
    x += width;
    return { ...entry, x: x - width, row };
  });
  const marks = placed.flatMap((entry) => {
    const place = {
      frameAnchor: 'top-left',
      facet: 'super',
      dy: (entry.row - row - 1) * LEGEND_ROW_PX - 4,
    } as const;
    return [
      text([entry.dotted ? '••' : '━'], { ...place, dx: entry.x, fill: entry.colour, fontWeight: 700 }),
      text([entry.name], { ...place, dx: entry.x + LEGEND_ROW_PX }),
    ];
  });
  return { marks, rows: row + 1 };
}

/** A file that stands alone: the light theme's colours written out, on white, whatever the theme on screen. */
export function standaloneSvg(svg: SVGSVGElement): string {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const probe = document.body.appendChild(document.createElement('div'));
  probe.dataset.theme = 'light';
  const theme = getComputedStyle(probe);
  const paper = document.createElementNS(svg.namespaceURI, 'rect');
  for (const side of ['width', 'height']) paper.setAttribute(side, '100%');
  paper.setAttribute('fill', 'var(--surface)');
  const title = document.createElementNS(svg.namespaceURI, 'title');
  title.textContent = svg.getAttribute('aria-label');
  copy.prepend(title, paper);
  copy.setAttribute('color', 'var(--text)');
  for (const element of [copy, ...copy.querySelectorAll('*')]) {
    for (const attribute of element.attributes)
      attribute.value = attribute.value.replace(/^var\((--[\w-]+)\)$/, (_, name: string) =>
        theme.getPropertyValue(name),
      );
  }
  probe.remove();
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(copy)}\n`;
}
