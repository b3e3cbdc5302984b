package shiftable.internal.tuning;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Walks downhill on a grid of settings, until no step helps or the trials are used up. */
final class Descent {
  private final double[][] grid;
  private final ToDoubleFunction<double[]> cost;
  private final Map<String, Double> known = new HashMap<>();
  private final int mostTrials;
  private int[] at;

  /** {@code grid} has each setting's values, and {@code start} an index for each. */
  Descent(double[][] grid, int[] start, int mostTrials, ToDoubleFunction<double[]> cost) {
    this.grid = grid;
    this.cost = cost;
    this.mostTrials = mostTrials;
    at = within(start);
  }

  /** Jumps to other indices if they are better, and tells whether it did. */
  boolean consider(int... indices) {
    int[] other = within(indices);
    boolean better =
        !Arrays.equals(other, at) && known.size() < mostTrials && costAt(other) < costAt(at);
    at = better ? other : at;
    return better;
  }

  /** The settings at which none of these steps in the indices helps, forwards or backwards. */
  double[] minimum(int[]... steps) {
    boolean moved = true;
    while (moved) {
      moved = false;
      for (int[] step : steps) {
        moved |= walk(step, 1) || walk(step, -1);
      }
    }
    return settings(at);
  }

  private boolean walk(int[] step, int direction) {
    for (boolean moved = false; ; moved = true) {
      int[] next = at.clone();
      Arrays.setAll(next, setting -> next[setting] + direction * step[setting]);
      if (!consider(next)) {
        return moved;
      }
    }
  }

  private int[] within(int[] indices) {
    int[] inside = new int[indices.length];
    Arrays.setAll(inside, k -> Math.max(0, Math.min(indices[k], grid[k].length - 1)));
    return inside;
  }

  private double costAt(int[] indices) {
    return known.computeIfAbsent(
        Arrays.toString(indices), unused -> cost.applyAsDouble(settings(indices)));
  }

  private double[] settings(int[] indices) {
    double[] settings = new double[indices.length];
    Arrays.setAll(settings, setting -> grid[setting][indices[setting]]);
    return settings;
  }
}
