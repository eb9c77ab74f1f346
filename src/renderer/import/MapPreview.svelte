<!-- The whole of a map file, on which the area to import is dragged out. -->
<script lang="ts">
  import type { Results } from '../../shared/contract.ts';
  import { latAt, lonAt, xOf, yOf } from '../../shared/projection.ts';
  import { decodeBackdrop } from '../picture/backdrop.ts';
  import { palette } from '../picture/palette.ts';

  type Box = [west: number, south: number, east: number, north: number];

  interface Props {
    map: NonNullable<Results['map.preview']>;
    area: Box | undefined;
    onarea: (area: Box | undefined) => void;
  }

  const { map, area, onarea }: Props = $props();
  const { frame, viewport } = $derived(map);
  const SIDES = ['West', 'South', 'East', 'North'];

  let start: readonly [lon: number, lat: number] | null = null;
  let dragged: Box | undefined = $state.raw();
  const box = $derived(dragged ?? area);
  const whole: Box = $derived.by(() => {
    const [left, top, right, bottom] = frame.extent;
    return [lonAt(frame, left), latAt(frame, bottom), lonAt(frame, right), latAt(frame, top)];
  });
  const across = (lon: number): number => (100 * (xOf(frame, lon) - viewport.x) * viewport.scale) / viewport.width;
  const down = (lat: number): number => (100 * (yOf(frame, lat) - viewport.y) * viewport.scale) / viewport.height;
  const tidy = (degrees: number): number => Number(degrees.toFixed(5));

  function paint(canvas: HTMLCanvasElement): void {
    void decodeBackdrop(map, { plain: palette().road, shades: palette().bands, strong: true }).then(({ image }) => {
      Object.assign(canvas, { width: image.width, height: image.height }).getContext('2d')?.drawImage(image, 0, 0);
      image.close();
    });
  }

  function placeOf({
    offsetX,
    offsetY,
    currentTarget,
  }: PointerEvent & { currentTarget: HTMLElement }): [number, number] {
    const size = viewport.width / viewport.scale / currentTarget.clientWidth;
    return [tidy(lonAt(frame, viewport.x + offsetX * size)), tidy(latAt(frame, viewport.y + offsetY * size))];
  }

  function drag([lon, lat]: readonly [number, number]): void {
    if (!start) return;
    const [west, east] = across(lon) < across(start[0]) ? [lon, start[0]] : [start[0], lon];
    dragged = [west, Math.min(lat, start[1]), east, Math.max(lat, start[1])];
  }

  function release(): void {
    if (dragged && dragged[0] !== dragged[2] && dragged[1] < dragged[3]) onarea(dragged);
    [start, dragged] = [null, undefined];
  }

  const setSide = (side: number, degrees: number): void => onarea((area ?? whole).map(tidy).with(side, degrees) as Box);
</script>

<div class="map" style:background={palette().paper} style:aspect-ratio="{viewport.width} / {viewport.height}">
  <canvas
    aria-label="The whole map"
    onpointerdown={(event) => {
      event.currentTarget.setPointerCapture(event.pointerId);
      start = placeOf(event);
    }}
    onpointermove={(event) => drag(placeOf(event))}
    onpointerup={release}
    {@attach paint}
  ></canvas>
  {#if box}
    <div
      class="area"
      style:inset="{down(box[3])}% {100 - across(box[2])}% {100 - down(box[1])}% {across(box[0])}%"
    ></div>
  {/if}
</div>
<div class="row small" role="group" aria-label="Area">
  <span class="grow muted">{map.sample ? 'A sample of the file. ' : ''}Drag a box to import only that area.</span>
  {#each SIDES as side, i (side)}
    <input
      type="number"
      step="any"
      aria-label={side}
      placeholder={side}
      value={area?.[i] ?? ''}
      onchange={({ currentTarget: { valueAsNumber } }) =>
        setSide(i, Number.isNaN(valueAsNumber) ? whole[i] : valueAsNumber)}
    />
  {/each}
  <button type="button" disabled={!area} onclick={() => onarea(undefined)}>Whole map</button>
</div>

<style>
  .map {
    position: relative;
    flex: none;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  canvas {
    display: block;
    width: 100%;
    cursor: crosshair;
    touch-action: none;
  }
  .area {
    position: absolute;
    border: 2px solid var(--accent);
    box-shadow: 0 0 0 2000px #0003;
    pointer-events: none;
  }
  input[type='number'] {
    flex: none;
    width: 92px;
  }
</style>
