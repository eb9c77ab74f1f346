/** How Cytoscape draws a scene. Elements carry their own `colour` and `text`. On a map, names.ts does the labels. */
import type { StylesheetJson } from 'cytoscape';
import type { Palette } from './palette.ts';
import { FONT_FAMILY } from './shapes.ts';

export interface Look {
  readonly palette: Palette;
  readonly map: boolean;
  readonly directed: boolean;
  /** Model units to a pixel. On a map, marks keep their size on screen as it zooms. */
  readonly unit: number;
}

export function stylesheet({ palette, map, directed, unit }: Look): StylesheetJson {
  const size = (onMap: number, inDiagram: number): { width: number; height: number } => {
    const side = (map ? onMap : inDiagram) * unit;
    return { width: side, height: side };
  };
  const text = {
    color: palette.text,
    'font-family': FONT_FAMILY,
    'text-outline-color': palette.paper,
    'text-outline-width': 2.5 * unit,
    'min-zoomed-font-size': 6,
  };
  return [
    {
      selector: 'node',
      style: {
        ...size(7, 13),
        ...text,
        label: map ? '' : 'data(text)',
        'font-size': 11 * unit,
        'text-valign': 'top',
        'text-wrap': 'ellipsis',
        'text-max-width': `${84 * unit}px`,
        'text-margin-y': -4 * unit,
        'background-color': 'data(colour)',
        'border-color': palette.paper,
        'border-width': unit,
        'overlay-opacity': 0,
      },
    },
    {
      selector: 'node.path',
      style: {
        ...size(8, 20),
        'font-size': 13 * unit,
        'text-max-width': `${150 * unit}px`,
        'border-color': palette.routes[0],
        'border-width': (map ? 1.5 : 3) * unit,
        'z-index': 2,
      },
    },
    {
      selector: 'node.source, node.target, node.chosen',
      style: {
        ...size(16, 26),
        'font-size': 13 * unit,
        'font-weight': 'bold',
        'text-max-width': `${200 * unit}px`,
        'border-color': palette.text,
        'border-width': 2.5 * unit,
        'z-index': 3,
      },
    },
    { selector: 'node.crowded', style: { ...size(11, 26), 'border-width': 1.5 * unit } },
    { selector: 'node.target', style: { shape: 'diamond', ...size(20, 32) } },
    {
      selector: 'node.chosen',
      style: {
        'underlay-color': palette.accent,
        'underlay-opacity': 0.35,
        'underlay-padding': 7 * unit,
        'underlay-shape': 'ellipse',
        'z-index': 4,
      },
    },
    {
      selector: 'edge',
      style: {
        ...text,
        width: 1.2 * unit,
        'font-size': 12 * unit,
        'line-color': 'data(colour)',
        'target-arrow-color': 'data(colour)',
        'target-arrow-shape': directed && !map ? 'triangle' : 'none',
        'curve-style': map ? 'straight' : 'bezier',
        'arrow-scale': 0.9,
        events: 'no',
      },
    },
    { selector: 'edge.weighed', style: { label: 'data(text)', 'font-size': 10 * unit, 'text-opacity': 0.7 } },
    { selector: 'edge.tree', style: { width: 2 * unit } },
    {
      selector: 'edge.path, edge.cycle, edge.gap',
      style: { width: 3.5 * unit, label: map ? '' : 'data(text)', 'z-index': 2 },
    },
    { selector: 'edge.gap', style: { 'line-style': 'dashed' } },
    // On a map the line beneath follows the real course of a path, folded or not.
    { selector: 'edge.gap.lined', style: { visibility: 'hidden' } },
  ];
}
