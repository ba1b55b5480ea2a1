package dev.lockstep.check.internal.graph;

import java.util.Arrays;

/** A growing array of integers. */
final class IntList {
  private int[] items;
  private int size;

  IntList() {
    items = new int[64];
  }

  /** Takes over an array. */
  IntList(int[] items) {
    this.items = items;
    size = items.length;
  }

  void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, Math.addExact(size, size / 2 + 1));
    }
    items[size++] = item;
  }

  int get(int index) {
    return items[index];
  }

  int size() {
    return size;
  }
}
