package vvof.solver.internal.support;

import java.util.Arrays;

/** A growing list of ints that does not box. */
public final class IntList {
  private int[] items = new int[16];
  private int size;

  public int size() {
    return size;
  }

  public int get(int index) {
    return items[index];
  }

  public void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = item;
  }

  public int removeLast() {
    return items[--size];
  }

  public void clear() {
    size = 0;
  }

  /** Adds an item that is absent from this sorted list. */
  public void insertSorted(int item) {
    int index = -Arrays.binarySearch(items, 0, size, item) - 1;
    add(item);
    System.arraycopy(items, index, items, index + 1, size - 1 - index);
    items[index] = item;
  }

  /** Removes an item that is present in this sorted list. */
  public void removeSorted(int item) {
    int index = Arrays.binarySearch(items, 0, size, item);
    System.arraycopy(items, index + 1, items, index, --size - index);
  }

  /** Moves the items of all lists into the first, and sorts it. */
  public static IntList mergeSorted(IntList[] lists) {
    for (int n = 1; n < lists.length; n++) {
      lists[0].addAll(lists[n]);
      lists[n].clear();
    }
    lists[0].sort();
    return lists[0];
  }

  public void sort() {
    Arrays.sort(items, 0, size);
  }

  public void addAll(IntList other) {
    for (int n = 0; n < other.size; n++) {
      add(other.items[n]);
    }
  }

  public IntList copy() {
    IntList copy = new IntList();
    copy.addAll(this);
    return copy;
  }
}
