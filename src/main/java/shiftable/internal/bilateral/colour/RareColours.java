package shiftable.internal.bilateral.colour;

import java.util.List;
import java.util.function.DoubleConsumer;
import shiftable.internal.block.Box;
import shiftable.internal.block.Samples;
import shiftable.internal.block.Workers;

/** Sums the windows of the few pixels that the grid leaves out, such as hot pixels, in doubles. */
final class RareColours {
  private static final int LAYERS_PER_TASK = 32;

  private final Lattice lattice;
  private final Samples[] colour;
  private final double perSigma;
  private final double rangeReach;
  private final int[] reach;

  /** The window's weight by the distance along each axis. */
  private final double[][] window;

  RareColours(ColourGrid grid, Lattice lattice, List<Samples> colour, double rangeSigma) {
    this.lattice = lattice;
    this.colour = colour.toArray(new Samples[0]);
    reach = grid.reach;
    rangeReach = grid.accuracy.rangeReach();
    perSigma = 1 / rangeSigma;
    window = grid.filter.axisWeights(lattice.box, reach);
  }

  /** Adds the pixels at these indices to the sums of the others, and makes their own sums. */
  void addTo(Sums sums, int[] rare, DoubleConsumer advance) {
    Box core = lattice.core;
    int layers = core.size(lattice.layerAxis);
    Workers.forRanges(
        layers,
        LAYERS_PER_TASK,
        (from, to) -> {
          Box part = core.slab(lattice.layerAxis, from, to);
          int[] position = new int[reach.length];
          for (int index : rare) {
            visit(
                index,
                part,
                (other, weight, difference) -> {
                  sums.weights[other] += (float) weight;
                  for (int c = 0; c < difference.length; c++) {
                    sums.pulls[c][other] -= (float) (weight * difference[c]);
                  }
                });
          }
          for (int index : rare) {
            lattice.box.locate(index, position);
            if (part.contains(position)) {
              sumWindow(index, sums);
            }
          }
          advance.accept((double) (to - from) / layers);
        });
  }

  private void sumWindow(int index, Sums sums) {
    double[] total = new double[colour.length + 1];
    visit(
        index,
        lattice.box,
        (other, weight, difference) -> {
          total[colour.length] += weight;
          for (int c = 0; c < difference.length; c++) {
            total[c] += weight * difference[c];
          }
        });
    sums.weights[index] = (float) total[colour.length];
    for (int c = 0; c < colour.length; c++) {
      sums.pulls[c][index] = (float) total[c];
    }
  }

  /** Visits the pixels of a part of the block that are within both reaches of one pixel. */
  private void visit(int index, Box part, Neighbour visitor) {
    int[] position = new int[reach.length];
    lattice.box.locate(index, position);
    Box near = part.around(position, reach);
    for (int axis = 0; axis < reach.length; axis++) {
      if (near.size(axis) <= 0) {
        return;
      }
    }
    Workers.checkCancelled();
    int[] there = new int[reach.length];
    double[] own = new double[colour.length];
    for (int c = 0; c < own.length; c++) {
      own[c] = colour[c].get(index);
    }
    double[] difference = new double[colour.length];
    for (int row = 0; row < near.rows(); row++) {
      int start = near.rowStart(row);
      lattice.box.locate(start, there);
      double across = 1;
      for (int axis = 1; axis < reach.length; axis++) {
        across *= window[axis][Math.abs(there[axis] - position[axis])];
      }
      for (int x = 0; x < near.size(0); x++) {
        double squares = 0;
        for (int c = 0; c < own.length; c++) {
          difference[c] = (colour[c].get(start + x) - own[c]) * perSigma;
          squares += difference[c] * difference[c];
        }
        if (squares < rangeReach * rangeReach) {
          double space = across * window[0][Math.abs(there[0] + x - position[0])];
          visitor.accept(start + x, space * gaussian(squares), difference);
        }
      }
    }
  }

  /** exp(−squares / 2) within the reach, to 0.01 % and several times as fast. */
  private static double gaussian(double squares) {
    double x = -squares / 256;
    double power = 1 + x * (1 + x * (0.5 + x * (1.0 / 6 + x * (1.0 / 24))));
    for (int k = 0; k < 7; k++) {
      power *= power;
    }
    return power;
  }

  private interface Neighbour {
    /** Takes a neighbour's weight, and its colour less the pixel's in range sigmas. */
    void accept(int index, double weight, double[] difference);
  }
}
