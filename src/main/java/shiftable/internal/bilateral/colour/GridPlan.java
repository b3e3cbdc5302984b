package shiftable.internal.bilateral.colour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shiftable.internal.bilateral.Choice;
import shiftable.internal.bilateral.FastMethod;
import shiftable.internal.bilateral.Plan;
import shiftable.internal.block.Block;
import shiftable.internal.block.Samples;
import shiftable.internal.block.Scratch;

/** Fits the {@link ColourGrid} to one block, within limits of memory and time, and runs it. */
final class GridPlan {
  /** A range sigma of so many spans gives a plain blur, to 0.4 % of the span. */
  private static final double WIDEST_SIGMA = 10;

  /** About what the palette and its blur take for each of its colours. */
  private static final int PALETTE_BYTES = 200;

  /**
   * The colours that a cell adds to the palette: at its fringe, and on its own. A cell is left out
   * if its pixels cost less than the first, or than the second if that plan is too dear.
   */
  private static final int[] ADDED_COLOURS = {4, 64};

  private final ColourGrid grid;
  private final Block block;
  private final List<Samples> colour;
  private final Lattice lattice;
  private final NodeWeights[] axes;
  private final double span;

  /** The filter's, unless that is so far above the span that floats would lose the slopes. */
  private final double rangeSigma;

  /** In range sigmas. It is shorter at a low contrast, which the usual errors could exceed. */
  private final double step;

  /** Nanoseconds for a pixel, and about those for a colour of the palette. */
  private final double pixelCost;

  private final double colourCost;

  /** The colours that fit in memory. */
  private final int fitting;

  GridPlan(ColourGrid grid, Block block, List<Samples> colour, double span) {
    this.span = span;
    this.grid = grid;
    this.block = block;
    this.colour = colour;
    lattice = new Lattice(grid.filter, grid.accuracy, block);
    rangeSigma = Math.min(grid.filter.rangeSigma(), WIDEST_SIGMA * span);
    step = Math.min(NodeWeights.step(grid.accuracy), span / rangeSigma / 2);
    axes = new NodeWeights[colour.size() + lattice.middleAxes.length];
    double diameter = Math.sqrt(colour.size()) * span / rangeSigma;
    Arrays.fill(
        axes, new NodeWeights(step, Math.min(grid.accuracy.rangeReach(), diameter + 6 * step)));
    for (int k = 0; k < lattice.middleAxes.length; k++) {
      axes[colour.size() + k] = new NodeWeights(lattice.splines[lattice.middleAxes[k]]);
    }
    int pixels = block.box().length();
    pixelCost = GridPrices.ofPixel(axes.length) * (1 + (double) block.core().length() / pixels) / 2;
    // A blur along a colour axis meets about half of its taps.
    long taps = Arrays.stream(axes).mapToLong(axis -> axis.kernel.length).sum();
    colourCost = GridPrices.ofPalette(lattice, 1, taps);
    fitting =
        (int) (grid.mostBytes(pixels) / (double) (Sweep.bytesPerColour(lattice) + PALETTE_BYTES));
  }

  /** Empty if the grid would need too much memory, or cost more than {@code limit}. */
  Optional<Plan> within(double limit) {
    int pixels = block.box().length();
    int footprint = 1 << (2 * axes.length);
    double spare = limit - pixelCost * pixels;
    if (spare < colourCost * footprint) {
      return Optional.empty();
    }
    ColourAxes turn = new ColourAxes(colour, rangeSigma);
    Cells cells = new Cells(pixels, axes.length, block.scratch());
    double rareCost = GridPrices.ofRarePixel(lattice, grid.reach);
    // A cell either adds a colour or has a rare pixel. Its lines get an eighth of the memory.
    double mostCells =
        Math.min(spare / Math.min(colourCost, rareCost), grid.mostBytes(pixels) / 8 / footprint);
    if (!cells.canHold(lattice)
        || !cells.fill(colour, turn, step * rangeSigma, lattice, (int) mostCells)) {
      return Optional.empty();
    }
    for (int added : ADDED_COLOURS) {
      int fewest = (int) Math.min(pixels, 1 + added * colourCost / rareCost);
      double allRare = rareCost * cells.rarePixels(fewest);
      if (allRare >= spare || allRare > rareCost * pixels / 4) {
        break;
      }
      List<Part> parts = new ArrayList<>();
      double cost = allRare + divide(cells, Region.of(cells, axes, fewest), limit - allRare, parts);
      if (cost < limit) {
        int terms = parts.stream().mapToInt(part -> part.colours).sum();
        Choice choice = new Choice(FastMethod.GRID, span, terms, block.core().length(), cost);
        return Optional.of(
            new Plan(choice, () -> run(turn, cells, fewest, parts, allRare / cost, cost)));
      }
    }
    return Optional.empty();
  }

  /** Cuts a region into parts that fit in memory. Returns their cost, or infinity above a limit. */
  private double divide(Cells cells, Region region, double limit, List<Part> parts) {
    double pixelsCost = pixelCost * region.pixels();
    double affordable = (limit - pixelsCost) / colourCost;
    Optional<Palette> palette =
        Palette.of(cells, region, axes, (int) Math.min(fitting, affordable));
    if (palette.isPresent()) {
      int size = palette.get().size;
      double cost = pixelsCost + GridPrices.ofPalette(lattice, size, palette.get().taps());
      // All the palettes of a divided block together would take too much memory.
      boolean whole = region.targets.length == region.sources.length && parts.isEmpty();
      parts.add(new Part(region, whole ? palette.get() : null, size, cost));
      return cost;
    }
    List<Region> halves = region.halves();
    if (halves.isEmpty() || affordable < Math.max(fitting, region.sources.length)) {
      return Double.POSITIVE_INFINITY;
    }
    double cost = divide(cells, halves.get(0), limit, parts);
    return cost < limit ? cost + divide(cells, halves.get(1), limit - cost, parts) : cost;
  }

  private void run(
      ColourAxes turn, Cells cells, int fewest, List<Part> parts, double rareShare, double cost) {
    Sums sums = new Sums(block, turn, step);
    for (Part part : parts) {
      Palette palette =
          part.palette != null
              ? part.palette
              : Palette.of(cells, part.region, axes, fitting)
                  .orElseThrow(IllegalStateException::new);
      try (Scratch scratch = new Scratch()) {
        new Sweep(lattice, cells, palette, axes, scratch)
            .run(sums, share -> block.advance(share * part.cost / cost));
      }
    }
    int[] rare =
        IntStream.range(0, block.box().length()).filter(i -> cells.isRare(i, fewest)).toArray();
    new RareColours(grid, lattice, colour, rangeSigma)
        .addTo(sums, rare, share -> block.advance(share * rareShare));
    sums.finish((float) rangeSigma);
  }

  private static final class Part {
    final Region region;
    final @Nullable Palette palette;
    final int colours;
    final double cost;

    Part(Region region, @Nullable Palette palette, int colours, double cost) {
      this.region = region;
      this.palette = palette;
      this.colours = colours;
      this.cost = cost;
    }
  }
}
