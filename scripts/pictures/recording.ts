import type { Page } from "playwright-core";
import sharp from "sharp";

/** An animation of the workbench, made of a frame for each step. */
export class Recording {
  readonly #frames: { image: Buffer; delayMs: number }[] = [];

  constructor(private readonly page: Page) {}

  /** Adds what the workbench shows now. Gives that picture. */
  async hold(delayMs: number): Promise<Buffer> {
    const image = await this.page.screenshot();
    this.#frames.push({ image, delayMs });
    return image;
  }

  async save(fileName: string): Promise<void> {
    const images = this.#frames.map(({ image }) => image);
    await sharp(images, { join: { animated: true } })
      .gif({ delay: this.#frames.map(({ delayMs }) => delayMs), dither: 0 })
      .toFile(fileName);
  }
}
