import { createProfile } from '../../generators/profile.ts';
import { searchPrograms } from '../../generators/search/programs.ts';

/** The first programs of a search that have no dict larger than `largest`. */
export function generated(count, { seed = 1, profile = createProfile(), largest = 100 } = {}) {
  const found = [];
  for (const written of searchPrograms(profile, seed)) {
    if (written.size <= largest) found.push(written);
    if (found.length === count) return found;
  }
}
