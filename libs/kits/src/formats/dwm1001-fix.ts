import { NO_FIX, note, type Fix, type Remark } from '../reading.js';
import { Recent } from '../recent.js';
import { numberOf, type Fields } from '../values.js';

/** Tells a DWM1001's fixes from the four things that it gives when it has none. */
export class Dwm1001Fixes {
  private readonly last = new Recent<string>();

  judge(position: Fields, tag?: string): Fix | Remark {
    const [x, y, z, quality] = [position.x, position.y, position.z, position.quality].map(numberOf);
    // NaN in release 2, and 0,0,0 in release 1.
    if (x === undefined || y === undefined || (x === 0 && y === 0 && !z)) return NO_FIX;
    if (quality !== undefined && quality <= 0) return NO_FIX;
    // Noise moves even a still tag's fix, so an exact repeat is the last one printed again.
    if (this.last.repeats(tag ?? '', [x, y, z].join())) {
      return note('the kit repeated its last position, which is no new fix');
    }
    return { kind: 'fix', tag, x, y, z };
  }
}
