package vvof.geometry.internal.clip;

/** Shell's sort, since the library cannot sort numbers by a key without allocating. */
final class KeySort {
  private KeySort() {}

  /** Orders the first {@code count} items by {@code keys[item]}. */
  static void sort(int[] items, int count, double[] keys) {
    for (int gap = count / 8 + 1; gap > 0; gap = gap == 1 ? 0 : gap / 3 + 1) {
      for (int k = gap; k < count; k++) {
        int item = items[k];
        int place = k;
        for (; place >= gap && keys[items[place - gap]] > keys[item]; place -= gap) {
          items[place] = items[place - gap];
        }
        items[place] = item;
      }
    }
  }
}
