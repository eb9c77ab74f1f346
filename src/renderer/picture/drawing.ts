/** One Cytoscape instance showing a scene. */
import cytoscape, { type Core, type ElementDefinition, type EventObject, type NodeSingular } from 'cytoscape';
import { extentOfLines } from '../../shared/projection.ts';
import {
  LONGEST_SIDE,
  USUAL_DENSITY,
  type Extent,
  type Scene,
  type SceneEdge,
  type SceneNode,
  type Viewport,
} from '../../shared/views.ts';
import { figure, plural } from '../../shared/words.ts';
import { titleOf } from '../ui/format.ts';
import { layOut, type Point } from './layout.ts';
import { FEW_SOURCES } from './names.ts';
import type { Palette } from './palette.ts';
import { sceneShapes } from './scene-shapes.ts';
import { shortened, type Shape } from './shapes.ts';
import { stylesheet } from './style.ts';

export interface Listeners {
  readonly onNode: (id: string) => void;
  readonly onPaper: (at: Point) => void;
  readonly onViewport: (viewport: Viewport, density: number) => void;
}

const LONGEST_LABEL = 32;
const MARGIN = 84;

// Users' ids may be anything, so they are prefixed and never put in a selector.
const nodeKey = (id: string): string => `n${id}`;

export class Drawing {
  private readonly cy: Core;
  private readonly map: boolean;
  private readonly listeners: Listeners;
  private placed = new Map<string, Point>();
  private look: { palette: Palette; directed: boolean } | null = null;
  private lines: Scene['lines'] = [];
  private styledZoom = 0;
  private frame = 0;

  constructor(container: HTMLElement, map: boolean, listeners: Listeners) {
    this.map = map;
    this.listeners = listeners;
    this.cy = cytoscape({
      container,
      autounselectify: true,
      autoungrabify: map,
      boxSelectionEnabled: false,
      minZoom: 0.01,
      maxZoom: map ? 200 : 3,
    });
    this.cy.on('tap', ({ target, position }: EventObject) => {
      if (target === this.cy) listeners.onPaper(position);
      else listeners.onNode((target as NodeSingular).id().slice(1));
    });
    this.cy.on('viewport resize', () => (this.frame ||= requestAnimationFrame(() => this.moved())));
  }

  /** With `keepPlaces`, vertices that were shown before stay where they are. */
  show(scene: Scene, palette: Palette, colourOf: (node: SceneNode) => string, keepPlaces: boolean): void {
    const { cy } = this;
    for (const node of cy.nodes()) this.placed.set(node.id().slice(1), { ...node.position() });
    this.placed = layOut(scene, keepPlaces ? this.placed : new Map());
    const colours = new Map(scene.nodes.map((node) => [node.id, colourOf(node)]));
    const crowded = this.map && scene.nodes.filter(({ role }) => role === 'source').length > FEW_SOURCES;
    const nodes = scene.nodes.map((node): ElementDefinition => {
      const text = shortened(titleOf(node), LONGEST_LABEL);
      const classes = crowded && node.role === 'source' ? 'source crowded' : node.role;
      const position = { x: 0, y: 0, ...this.placed.get(node.id) };
      return { data: { id: nodeKey(node.id), text, colour: colours.get(node.id) }, position, classes };
    });
    const edgeColour = ({ role, to, route }: SceneEdge): string | undefined =>
      role === 'other'
        ? palette.line
        : role === 'tree'
          ? colours.get(to)
          : palette.routes[route % palette.routes.length];
    // Curves are painted beneath.
    const straight = scene.edges.filter(({ course }) => !course);
    const edges = straight.map((edge): ElementDefinition => {
      const text = edge.role === 'gap' ? `… ${plural(edge.hops, 'hop')} …` : figure(edge.weight);
      const ends = { source: nodeKey(edge.from), target: nodeKey(edge.to) };
      return {
        data: { id: `e${edge.key}`, ...ends, text, colour: edgeColour(edge) },
        classes: scene.exhibit ? 'weighed' : scene.lines.length > 0 ? `${edge.role} lined` : edge.role,
      };
    });
    cy.elements().remove();
    this.lines = scene.lines;
    this.look = { palette, directed: scene.directed };
    this.restyle();
    cy.add([...nodes, ...edges]);
  }

  /** Marks a vertex, and brings it into view if it is outside. */
  choose(id: string | null): void {
    this.cy.nodes('.chosen').removeClass('chosen');
    const node = id === null ? null : this.cy.getElementById(nodeKey(id));
    if (!node?.length) return;
    node.addClass('chosen');
    const { x1, y1, x2, y2 } = this.cy.extent();
    const { x, y } = node.position();
    if (x < x1 || x > x2 || y < y1 || y > y2) this.cy.center(node);
  }

  /** Fits `extent`, or else the scene. */
  fit(extent?: Extent): void {
    const points = [...this.placed.values()];
    if (!extent && points.length === 0) return;
    const [left, top, right, bottom] = extent ?? extentOfLines([points.flatMap(({ x, y }) => [x, y]), ...this.lines]);
    const [width, height] = [this.cy.width(), this.cy.height()];
    const margin = extent ? MARGIN / 2 : MARGIN;
    const fitted = Math.min((width - 2 * margin) / (right - left), (height - 2 * margin) / (bottom - top));
    const zoom = Math.max(0.01, Math.min(fitted, this.map ? (extent || points.length > 1 ? 20 : 0.3) : 1.2));
    this.cy.viewport({
      zoom,
      pan: { x: (width - zoom * (left + right)) / 2, y: (height - zoom * (top + bottom)) / 2 },
    });
    this.moved();
  }

  zoomBy(factor: number): void {
    this.cy.zoom({
      level: this.cy.zoom() * factor,
      renderedPosition: { x: this.cy.width() / 2, y: this.cy.height() / 2 },
    });
  }

  panBy(x: number, y: number): void {
    this.cy.panBy({ x, y });
  }

  shapes(): Shape[] {
    return this.look ? sceneShapes(this.cy, this.look.palette) : [];
  }

  destroy(): void {
    cancelAnimationFrame(this.frame);
    this.cy.destroy();
  }

  private restyle(): void {
    this.styledZoom = this.cy.zoom();
    if (this.look) this.cy.style(stylesheet({ ...this.look, map: this.map, unit: this.map ? 1 / this.styledZoom : 1 }));
  }

  private moved(): void {
    const { cy } = this;
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    if (this.map && cy.zoom() !== this.styledZoom) this.restyle();
    const density = Math.min(
      Math.max(USUAL_DENSITY, devicePixelRatio),
      LONGEST_SIDE / Math.max(cy.width(), cy.height()),
    );
    const { x1, y1 } = cy.extent();
    const [width, height] = [cy.width(), cy.height()].map((side) => Math.max(1, Math.floor(side * density)));
    this.listeners.onViewport({ x: x1, y: y1, scale: cy.zoom() * density, width, height }, density);
  }
}
