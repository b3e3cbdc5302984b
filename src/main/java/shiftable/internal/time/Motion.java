package shiftable.internal.time;

import java.util.Arrays;
import shiftable.internal.block.Rectangle;
import shiftable.internal.block.Scratch;

/**
 * Follows each tile of a frame through the frames before or after it, by whole pixels, which leave
 * the noise as it is. What remains of a shift is taken out along the denoised frame's slopes.
 */
final class Motion {
  /** The longest shift along an axis, in pixels. */
  static final int REACH = 24;

  private static final int TILE = 64;

  /** Noise alone changes a tile's mismatch by about this share from one shift to the next. */
  private static final double CHANCE = 0.005;

  private static final int[][] STEPS = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};

  private final Rectangle reference;
  private final int margin;
  private final int columns;
  private final int rows;
  private final Tile[] tiles;
  private final double[] slopesX;
  private final double[] slopesY;

  /**
   * Starts at a frame.
   *
   * @param reference the frame with little noise
   * @param margin how far differences are wanted beyond it
   */
  Motion(Rectangle reference, int margin, Scratch scratch) {
    this.reference = reference;
    slopesX = slopes(1, 0, scratch);
    slopesY = slopes(0, 1, scratch);
    this.margin = margin;
    columns = Math.max(1, (reference.width + TILE / 2) / TILE);
    rows = Math.max(1, (reference.height + TILE / 2) / TILE);
    tiles = new Tile[columns * rows];
    restart();
  }

  /** The reference's slope along an axis; 0 where a neighbour is lacking. */
  private double[] slopes(int stepX, int stepY, Scratch scratch) {
    int width = reference.width;
    int step = stepX + stepY * width;
    double[] slopes = scratch.doubles(width * reference.height);
    Arrays.fill(slopes, 0);
    for (int y = stepY; y < reference.height - stepY; y++) {
      for (int i = y * width + stepX; i < (y + 1) * width - stepX; i++) {
        double slope = (reference.values[i + step] - reference.values[i - step]) / 2;
        slopes[i] = Double.isNaN(slope) ? 0 : slope;
      }
    }
    return slopes;
  }

  /** Goes back to the first frame, to follow the tiles in the other direction. */
  void restart() {
    Arrays.setAll(tiles, i -> new Tile(i % columns, i / columns));
  }

  /**
   * Goes on to the next frame, and gives its difference from the first.
   *
   * @param next that frame, with the margin and {@link #REACH} around the reference
   * @param first the noisy first frame, with the margin
   * @param difference receives the shifted next frame less the first
   */
  void follow(Rectangle next, Rectangle first, Rectangle difference) {
    for (int i = 0; i < tiles.length; i++) {
      tiles[i].follow(next, tiles[i % columns > 0 ? i - 1 : Math.max(0, i - columns)]);
      tiles[i].subtract(next, first, difference);
      tiles[i].refine(difference);
    }
  }

  private final class Tile {
    private final int left;
    private final int right;
    private final int top;
    private final int bottom;
    private int frames;
    private int dx;
    private int dy;
    private double mismatch;

    Tile(int column, int row) {
      left = column * reference.width / columns;
      right = (column + 1) * reference.width / columns;
      top = row * reference.height / rows;
      bottom = (row + 1) * reference.height / rows;
    }

    /** Starts from the best of no shift, a steady drift and another tile's, and goes downhill. */
    void follow(Rectangle next, Tile other) {
      double onward = (frames + 1.0) / Math.max(1, frames);
      int[][] starts = {
        {(int) Math.round(dx * onward), (int) Math.round(dy * onward)}, {other.dx, other.dy}, {0, 0}
      };
      frames++;
      mismatch = mismatch(next, dx, dy);
      int[] last = {dx, dy};
      for (int[] start : starts) {
        if (start[0] != last[0] || start[1] != last[1]) {
          consider(next, start[0], start[1]);
        }
      }
      for (int step = 0, failures = 0; failures < STEPS.length; ) {
        boolean better = consider(next, dx + STEPS[step][0], dy + STEPS[step][1]);
        failures = better ? 0 : failures + 1;
        step = better ? step : (step + 1) % STEPS.length;
      }
    }

    private boolean consider(Rectangle next, int x, int y) {
      if (Math.max(Math.abs(x), Math.abs(y)) > REACH || (x == dx && y == dy)) {
        return false;
      }
      double found = mismatch(next, x, y);
      if (!(found < (1 - CHANCE) * mismatch)) {
        return false;
      }
      mismatch = found;
      dx = x;
      dy = y;
      return true;
    }

    /** The variance of the difference; NaN if too little of the tile is in both frames. */
    private double mismatch(Rectangle next, int x, int y) {
      double[] own = reference.values;
      double[] other = next.values;
      double sum = 0;
      double squares = 0;
      int count = 0;
      for (int row = top; row < bottom; row++) {
        int from = row * reference.width;
        int to = (row + y + margin + REACH) * next.width + x + margin + REACH;
        for (int column = left; column < right; column++) {
          double difference = other[to + column] - own[from + column];
          if (!Double.isNaN(difference)) {
            sum += difference;
            squares += difference * difference;
            count++;
          }
        }
      }
      return 3 * count < (right - left) * (bottom - top)
          ? Double.NaN
          : (squares - sum * sum / count) / count;
    }

    /** Fits a shift of under a pixel by least squares, and takes it out of the difference. */
    void refine(Rectangle difference) {
      double xx = 0;
      double xy = 0;
      double yy = 0;
      double alongX = 0;
      double alongY = 0;
      for (int row = top; row < bottom; row++) {
        int from = row * reference.width;
        int to = (row + margin) * difference.width + margin;
        for (int column = left; column < right; column++) {
          double value = difference.values[to + column];
          if (!Double.isNaN(value)) {
            double x = slopesX[from + column];
            double y = slopesY[from + column];
            xx += x * x;
            xy += x * y;
            yy += y * y;
            alongX += x * value;
            alongY += y * value;
          }
        }
      }
      double determinant = xx * yy - xy * xy;
      double x = (alongX * yy - alongY * xy) / determinant;
      double y = (alongY * xx - alongX * xy) / determinant;
      for (int row = top; row < bottom && Math.abs(x) < 1 && Math.abs(y) < 1; row++) {
        int from = row * reference.width;
        int to = (row + margin) * difference.width + margin;
        for (int column = left; column < right; column++) {
          difference.values[to + column] -= x * slopesX[from + column] + y * slopesY[from + column];
        }
      }
    }

    /** A tile at the edge serves the margin beyond it too. */
    void subtract(Rectangle next, Rectangle first, Rectangle difference) {
      int firstColumn = left == 0 ? 0 : left + margin;
      int endColumn = right == reference.width ? first.width : right + margin;
      int endRow = bottom == reference.height ? first.height : bottom + margin;
      for (int row = top == 0 ? 0 : top + margin; row < endRow; row++) {
        int from = row * first.width;
        int to = (row + dy + REACH) * next.width + dx + REACH;
        for (int column = firstColumn; column < endColumn; column++) {
          difference.values[from + column] = next.values[to + column] - first.values[from + column];
        }
      }
    }
  }
}
