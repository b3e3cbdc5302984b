package shiftable.internal.bilateral.colour;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import shiftable.internal.bilateral.Choice;
import shiftable.internal.bilateral.FastMethod;
import shiftable.internal.bilateral.Plan;
import shiftable.internal.block.Block;
import shiftable.internal.block.Samples;
import shiftable.internal.block.Scratch;

/** Fits the {@link ColourGrid} to one block, within limits of memory and time, and runs it. */
final class GridPlan {
  /** A block's grid may take so much memory for each pixel, within these bounds. */
  private static final double BYTES_PER_PIXEL = 512;

  private static final double FEWEST_BYTES = 32 << 20;
  private static final double MOST_BYTES = 192 << 20;

  /** About what the palette and its blur take for each of its colours. */
  private static final int PALETTE_BYTES = 200;

  /** The colours that a cell at the palette's fringe adds to it. */
  private static final int FRINGE_COLOURS = 4;

  private final ColourGrid grid;
  private final Block block;
  private final List<Samples> colour;
  private final Lattice lattice;
  private final NodeWeights[] axes;
  private final double step;

  GridPlan(ColourGrid grid, Block block, List<Samples> colour) {
    this.grid = grid;
    this.block = block;
    this.colour = colour;
    lattice = new Lattice(grid.filter, grid.accuracy, block);
    step = NodeWeights.step(grid.accuracy);
    axes = new NodeWeights[colour.size() + lattice.middleAxes.length];
    Arrays.fill(axes, grid.colourWeights);
    for (int k = 0; k < lattice.middleAxes.length; k++) {
      axes[colour.size() + k] = new NodeWeights(lattice.splines[lattice.middleAxes[k]]);
    }
  }

  /** The most memory that the grid of a block with so many pixels takes. */
  static double mostBytes(double pixels) {
    return Math.min(MOST_BYTES, Math.max(FEWEST_BYTES, BYTES_PER_PIXEL * pixels));
  }

  /** Empty if the grid would need too much memory, or cost more than {@code limit}. */
  Optional<Plan> within(double limit, double span) {
    int pixels = block.box().length();
    double pixelsCost = GridPrices.ofPixel(axes.length) * (pixels + block.core().length()) / 2;
    // A blur along a colour axis meets about half of its taps.
    long taps = Arrays.stream(axes).mapToLong(axis -> axis.kernel.length).sum();
    double colourCost = GridPrices.ofPalette(lattice, 1, taps);
    double fitting = mostBytes(pixels) / (double) (Sweep.bytesPerColour(lattice) + PALETTE_BYTES);
    int most = (int) Math.min(fitting, (limit - pixelsCost) / colourCost);
    if (most < 1 << 2 * axes.length) {
      return Optional.empty();
    }
    ColourAxes turn = new ColourAxes(colour, grid.filter.rangeSigma());
    Cells cells = new Cells(pixels, axes.length, block.scratch());
    double rareCost = GridPrices.ofRarePixel(lattice, grid.reach);
    // A cell either adds a colour or has a rare pixel. Its lines get an eighth of the memory.
    double mostCells =
        Math.min(most + limit / rareCost, mostBytes(pixels) / 8 / (1 << 2 * axes.length));
    if (!cells.canHold(lattice)
        || !cells.fill(colour, turn, step * grid.filter.rangeSigma(), lattice, (int) mostCells)) {
      return Optional.empty();
    }
    // Where the palette is too large, it is tried again without more of the rarer cells.
    for (double least = 1 + FRINGE_COLOURS * colourCost / rareCost; least < pixels; least *= 3) {
      int fewest = (int) least;
      double allRare = rareCost * cells.rarePixels(fewest);
      if (pixelsCost + allRare >= limit || allRare > rareCost * pixels / 4) {
        break;
      }
      Optional<Palette> palette = Palette.of(cells, fewest, axes, most);
      if (palette.isPresent()) {
        int size = palette.get().size;
        double cost =
            pixelsCost + allRare + GridPrices.ofPalette(lattice, size, palette.get().taps());
        Choice choice = new Choice(FastMethod.GRID, span, size, block.core().length(), cost);
        Plan plan = new Plan(choice, () -> run(turn, cells, fewest, palette.get(), allRare / cost));
        return cost < limit ? Optional.of(plan) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private void run(ColourAxes turn, Cells cells, int fewest, Palette palette, double rareShare) {
    Sums sums = new Sums(block, turn, step);
    try (Scratch scratch = new Scratch()) {
      new Sweep(lattice, cells, palette, axes, scratch)
          .run(sums, share -> block.advance(share * (1 - rareShare)));
    }
    int[] rare =
        IntStream.range(0, block.box().length()).filter(i -> cells.isRare(i, fewest)).toArray();
    new RareColours(grid.filter, lattice, colour, grid.reach, grid.accuracy.rangeReach())
        .addTo(sums, rare, share -> block.advance(share * rareShare));
    sums.finish((float) grid.filter.rangeSigma());
  }
}
