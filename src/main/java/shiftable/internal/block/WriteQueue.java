package shiftable.internal.block;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Holds back each block's write until the blocks that need its old pixels have been read. */
final class WriteQueue {
  private final BitSet read = new BitSet();
  private final TreeMap<Integer, List<Runnable>> byLastReader = new TreeMap<>();

  /** Tells that a block has been read, and runs the writes that waited for it. */
  void markRead(int block) {
    synchronized (this) {
      read.set(block);
    }
    runDueWrites();
  }

  /** Runs {@code write} once the blocks from 0 to {@code lastReader} have all been read. */
  void writeAfter(int lastReader, Runnable write) {
    synchronized (this) {
      byLastReader.computeIfAbsent(lastReader, unused -> new ArrayList<>()).add(write);
    }
    runDueWrites();
  }

  private void runDueWrites() {
    List<Runnable> due = new ArrayList<>();
    synchronized (this) {
      Map<Integer, List<Runnable>> ready = byLastReader.headMap(read.nextClearBit(0));
      ready.values().forEach(due::addAll);
      ready.clear();
    }
    due.forEach(Runnable::run);
  }
}
