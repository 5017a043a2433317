import type { SpectrogramImage } from '@core/corpus/api/audio';

/** Above 1, weak energy fades and formants stand out. */
const CONTRAST = 1.4;
const OPACITIES = Uint8Array.from({ length: 256 }, (_, level) => 255 * (level / 255) ** CONTRAST);

const images = new WeakMap<SpectrogramImage, { ink: string; canvas: OffscreenCanvas }>();

/** A tile as ink whose opacity is the level, with 0 Hz at the bottom. */
export function tileImage(tile: SpectrogramImage, ink: string): OffscreenCanvas {
  const known = images.get(tile);
  if (known?.ink === ink) return known.canvas;

  const { levels, columns, rows } = tile;
  const pixels = new ImageData(columns, rows);
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++) {
      pixels.data[4 * ((rows - 1 - row) * columns + column) + 3] = OPACITIES[levels[column * rows + row]];
    }
  }
  const canvas = new OffscreenCanvas(columns, rows);
  const context = canvas.getContext('2d');
  if (context) {
    context.putImageData(pixels, 0, 0);
    context.globalCompositeOperation = 'source-in';
    context.fillStyle = ink;
    context.fillRect(0, 0, columns, rows);
  }
  images.set(tile, { ink, canvas });
  return canvas;
}
