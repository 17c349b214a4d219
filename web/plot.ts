import { html, svg } from './dom.js';
import type { CurvePlot } from './trace-curve.js';

const SIDE = 360;
const MARGIN = 24;

export function plotFigure({ names: [xName, yName], radius, segments, points }: CurvePlot): HTMLElement {
  const across = (x: number): number => MARGIN + ((x / radius + 1) / 2) * (SIDE - 2 * MARGIN);
  const down = (y: number): number => SIDE - across(y);
  const at = ([x, y]: readonly number[]): string => `${across(x).toFixed(1)} ${down(y).toFixed(1)}`;
  const rules = (values: number[]): string =>
    values.map((v) => `M${at([v, -radius])}L${at([v, radius])}M${at([-radius, v])}L${at([radius, v])}`).join('');
  const label = (x: number, y: number, anchor: string, text: string): SVGElement =>
    svg('text', { x, y, 'text-anchor': anchor }, text);
  const count =
    points.length === 0
      ? 'no integer point'
      : points.length === 1
        ? 'one integer point'
        : `${points.length} integer points`;
  const caption = `${segments.length > 0 ? 'The real curve' : 'No real branch shows'} for |${xName}|, |${yName}| ≤ ${radius}, with ${count}.`;
  const picture = svg(
    'svg',
    { class: 'plot', viewBox: `0 0 ${SIDE} ${SIDE}`, role: 'img', 'aria-label': caption },
    svg('path', { class: 'grid', d: rules(Array.from({ length: 11 }, (_, k) => (radius * (k - 5)) / 5)) }),
    svg('path', { class: 'axis', d: rules([0]) }),
    svg('path', { class: 'curve', d: segments.map(([from, to]) => `M${at(from)}L${at(to)}`).join('') }),
    ...points.map(([x, y]) => svg('circle', { cx: across(x), cy: down(y), r: 4.5 }, svg('title', {}, `(${x}, ${y})`))),
    label(across(0), 16, 'middle', `${yName} = ${radius}`),
    label(across(-radius), SIDE - 8, 'start', `${xName} = −${radius}`),
    label(across(radius), SIDE - 8, 'end', `${xName} = ${radius}`),
  );
  return html('figure', { class: 'formula' }, picture, html('figcaption', {}, caption));
}
