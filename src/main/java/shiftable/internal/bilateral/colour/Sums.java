package shiftable.internal.bilateral.colour;

import java.util.Arrays;
import shiftable.internal.block.Block;
import shiftable.internal.block.Box;

/** Each pixel's sum of weights, and for each channel its sum of weighted differences. */
final class Sums {
  final float[] weights;

  /** In range sigmas. They are the block's changes, which {@link #finish} makes of them. */
  final float[][] pulls;

  private final Box core;

  /** What a slope of 1 along each colour axis pulls in each channel. */
  private final float[][] perSlope;

  /** For a grid whose nodes are {@code step} range sigmas apart. */
  Sums(Block block, ColourAxes turn, double step) {
    int channels = turn.directions.length;
    core = block.core();
    weights = block.scratch().zeros(block.box().length());
    pulls = new float[channels][];
    Arrays.setAll(pulls, block::changes);
    perSlope = new float[channels][channels];
    for (int c = 0; c < channels; c++) {
      for (int axis = 0; axis < channels; axis++) {
        perSlope[c][axis] = (float) (turn.directions[axis][c] / step);
      }
    }
  }

  /** Takes a pixel's sums from the grid's value and slopes there. */
  void set(int index, float value, float[] slopes) {
    weights[index] = value;
    for (int c = 0; c < pulls.length; c++) {
      float pull = 0;
      for (int axis = 0; axis < pulls.length; axis++) {
        pull += perSlope[c][axis] * slopes[axis];
      }
      pulls[c][index] = pull;
    }
  }

  /** Turns the core's sums into changes. */
  void finish(float rangeSigma) {
    core.forRows(
        (from, to) -> {
          for (int row = from; row < to; row++) {
            int start = core.rowStart(row);
            for (float[] pull : pulls) {
              for (int i = start; i < start + core.size(0); i++) {
                pull[i] = weights[i] > 0 ? pull[i] / weights[i] * rangeSigma : 0;
              }
            }
          }
        });
  }
}
