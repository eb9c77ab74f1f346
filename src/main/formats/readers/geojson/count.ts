/** Counts a GeoJSON file's features and positions without parsing it, which is some twenty times quicker. */
import type { Layer } from '../../toolkit/layer/layer.ts';
import { BadFile } from '../../toolkit/basics/messages.ts';
import type { Text } from '../../toolkit/source/text.ts';

const [QUOTE, BACKSLASH, OPEN_OBJECT, CLOSE_OBJECT, OPEN_LIST, CLOSE_LIST] = Buffer.from('"\\{}[]');
const [MINUS, NINE] = Buffer.from('-9');
/** A feature is inside the collection and its list, and the position of a point is inside the feature and its geometry. */
const [FEATURE_DEPTH, POSITION_DEPTH] = [3, 5];

class Counter {
  features = 0;
  coordinates = 0;
  private depth = 0;
  private inString = false;
  private escaped = false;
  private listJustOpened = false;
  private inTopList = false;

  add(bytes: Buffer): void {
    let { depth, inString, escaped, listJustOpened } = this;
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (inString) {
        inString = escaped || byte !== QUOTE;
        escaped = !escaped && byte === BACKSLASH;
      } else if (byte > 0x20) {
        if (listJustOpened && byte >= MINUS && byte <= NINE && depth >= POSITION_DEPTH) this.coordinates++;
        listJustOpened = byte === OPEN_LIST;
        if (byte === QUOTE) inString = true;
        else if (byte === CLOSE_OBJECT || byte === CLOSE_LIST) depth--;
        else if (byte === OPEN_OBJECT || listJustOpened) {
          if (++depth === FEATURE_DEPTH - 1) this.inTopList = listJustOpened;
          else if (depth === FEATURE_DEPTH && this.inTopList && !listJustOpened) this.features++;
        }
      }
    }
    Object.assign(this, { depth, inString, escaped, listJustOpened });
  }
}

/** Refuses a file that is past a layer's limits. */
export async function countFeatures(text: Text, layer: Layer): Promise<void> {
  const counter = new Counter();
  try {
    for await (const chunk of text.chunks()) {
      counter.add(chunk);
      layer.requireRoom(counter);
    }
  } catch (error) {
    // Any other fault of the file is left to the parser, which knows its line.
    layer.requireRoom(counter);
    if (!(error instanceof BadFile)) throw error;
  }
}
