import { fromBase64 } from '../../../core/base/base64';

/** Gives a canvas the size and the pixels of a PNG file in base 64. */
export async function paint(canvas: HTMLCanvasElement, png: string): Promise<void> {
  const bytes = fromBase64(png);
  if (!bytes) return;
  const picture = await createImageBitmap(new Blob([bytes]));
  canvas.width = picture.width;
  canvas.height = picture.height;
  canvas.getContext('2d')?.drawImage(picture, 0, 0);
  picture.close();
}
