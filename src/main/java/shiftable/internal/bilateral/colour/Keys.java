package shiftable.internal.bilateral.colour;

import java.util.Arrays;

/** A set of numbers that are not negative. It numbers them in the order of their arrival. */
final class Keys {
  private long[] keys = new long[256];

  /** A hash table of each key's number plus 1, at most a quarter full. */
  private int[] slots = new int[4 * keys.length];

  private int count;

  int count() {
    return count;
  }

  long get(int number) {
    return keys[number];
  }

  /** The key's number; it is added if it is new. */
  int add(long key) {
    int slot = slotOf(key);
    if (slots[slot] > 0) {
      return slots[slot] - 1;
    }
    keys[count++] = key;
    slots[slot] = count;
    if (count == keys.length) {
      keys = Arrays.copyOf(keys, 2 * count);
      slots = new int[4 * keys.length];
      for (int number = 0; number < count; number++) {
        slots[slotOf(keys[number])] = number + 1;
      }
    }
    return count - 1;
  }

  /** The key's number; -1 if it is not in the set. */
  int find(long key) {
    return slots[slotOf(key)] - 1;
  }

  long[] sorted() {
    long[] sorted = Arrays.copyOf(keys, count);
    Arrays.sort(sorted);
    return sorted;
  }

  private int slotOf(long key) {
    int mask = slots.length - 1;
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
    while (slots[slot] > 0 && keys[slots[slot] - 1] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
