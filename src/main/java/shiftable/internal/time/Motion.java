package shiftable.internal.time;

import shiftable.internal.block.Rectangle;

/**
 * Follows each tile of a frame through the frames before or after it, in whole pixels. Whole pixels
 * leave the noise as it is, which interpolation would not.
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

  /**
   * Starts at a frame.
   *
   * @param reference the frame with little noise
   * @param margin how far differences are wanted beyond it
   */
  Motion(Rectangle reference, int margin) {
    this.reference = reference;
    this.margin = margin;
    columns = Math.max(1, (reference.width + TILE / 2) / TILE);
    rows = Math.max(1, (reference.height + TILE / 2) / TILE);
    tiles = new Tile[columns * rows];
    for (int i = 0; i < tiles.length; i++) {
      tiles[i] = new Tile(i % columns, i / columns);
    }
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
