package shiftable.internal.spatialmap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import net.imglib2.FinalInterval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Util;
import net.imglib2.view.Views;
import shiftable.internal.block.Block;
import shiftable.internal.block.BlockOperator;
import shiftable.internal.block.Box;
import shiftable.internal.block.Job;
import shiftable.internal.block.Samples;

/**
 * Space-variant smoothing (Chaudhury, Sage and Unser 2011, section 4). The job's last source gives
 * each pixel's spatial sigma.
 *
 * <p>The paper suggests box splines of varying size for each auxiliary image. We run the O(1)
 * filter itself for each of the {@link SigmaLevels}, on the part of the block that draws on that
 * level, and interpolate. That keeps the true Gaussian and serves every method. The cost does not
 * depend on how large the sigmas are. A pixel costs about four runs where the map is smooth, and at
 * worst one for each level.
 *
 * @param <R> what one run of the filter reports
 */
public final class SpatialMapOperator<R> implements BlockOperator<List<R>> {
  private final SigmaLevels levels;
  private final int[] halo;
  private final int mapSource;
  private final BiFunction<Double, Job, R> filter;

  /**
   * {@code filter} runs with one sigma on a job that has all sources but the map. It reaches {@code
   * halo} pixels at the highest level.
   */
  public SpatialMapOperator(
      SigmaLevels levels, int[] halo, int mapSource, BiFunction<Double, Job, R> filter) {
    this.levels = levels;
    this.halo = halo.clone();
    this.mapSource = mapSource;
    this.filter = filter;
  }

  @Override
  public int[] halo() {
    return halo.clone();
  }

  @Override
  public double scratchBytes(double pixels) {
    return 64 * pixels;
  }

  @Override
  public List<R> apply(Block block) {
    Box box = block.box();
    Samples source = block.samples(0);
    float[] places = block.scratch().floats(box.length());
    int[][][] extents = locate(block, places);
    Job job = Job.reading(image(source, block));
    for (int other = 1; other < mapSource; other++) {
      job = job.alsoReading("guide", image(block.samples(other), block));
    }
    double[] changes = block.preciseChanges(0);
    Arrays.fill(changes, 0, box.length(), 0);
    LevelResult result = new LevelResult(source, block);
    List<R> reports = new ArrayList<>();
    for (int level = 0; level < levels.size(); level++) {
      int[] min = extents[level][0];
      int[] size = new int[min.length];
      for (int axis = 0; axis < min.length; axis++) {
        size[axis] = extents[level][1][axis] + 1 - min[axis];
      }
      if (size[0] > 0) {
        FinalInterval part = FinalInterval.createMinSize(Util.int2long(min), Util.int2long(size));
        reports.add(
            filter.apply(levels.sigma(level), job.writingPart(Views.interval(result.image, part))));
        add(level, box.part(min, size), places, result, changes);
      }
      block.advance(1.0 / levels.size());
    }
    return reports;
  }

  /** Fills in the core's places, and returns each level's lowest and highest coordinates. */
  private int[][][] locate(Block block, float[] places) {
    Box core = block.core();
    int[][][] extents = new int[levels.size()][2][core.axes()];
    for (int[][] extent : extents) {
      Arrays.fill(extent[0], Integer.MAX_VALUE);
    }
    Samples map = block.samples(mapSource);
    int[] position = new int[core.axes()];
    for (int row = 0; row < core.rows(); row++) {
      int start = core.rowStart(row);
      core.locate(start, position);
      for (int i = start; i < start + core.size(0); i++, position[0]++) {
        places[i] = levels.place(map.get(i));
        int first = levels.firstLevel(places[i]);
        for (int k = 0; k < levels.stencil() && !Float.isNaN(places[i]); k++) {
          int[][] extent = extents[first + k];
          for (int axis = 0; axis < position.length; axis++) {
            extent[0][axis] = Math.min(extent[0][axis], position[axis]);
            extent[1][axis] = Math.max(extent[1][axis], position[axis]);
          }
        }
      }
    }
    return extents;
  }

  private void add(int level, Box part, float[] places, LevelResult result, double[] changes) {
    part.forRows(
        (from, to) -> {
          for (int row = from; row < to; row++) {
            int start = part.rowStart(row);
            for (int i = start; i < start + part.size(0); i++) {
              double weight = levels.weight(level, places[i]);
              if (weight != 0) {
                changes[i] += weight * result.change(i);
              }
            }
          }
        });
  }

  private static boolean fitsFloats(Samples samples) {
    return samples.offset() == 0 && samples.floatError() == 0;
  }

  private static RandomAccessibleInterval<? extends RealType<?>> image(Samples of, Block block) {
    long[] size = Util.int2long(block.box().size());
    if (fitsFloats(of)) {
      return ArrayImgs.floats(of.floats(), size);
    }
    double[] values = block.scratch().doubles(block.box().length());
    for (int i = 0; i < block.box().length(); i++) {
      values[i] = of.get(i);
    }
    return ArrayImgs.doubles(values, size);
  }

  /** Room for the result of one level, in floats if they hold the source. */
  private static final class LevelResult {
    final RandomAccessibleInterval<? extends RealType<?>> image;
    private final Samples source;
    private final float[] floats;
    private final double[] doubles;

    LevelResult(Samples source, Block block) {
      this.source = source;
      long[] size = Util.int2long(block.box().size());
      boolean narrow = fitsFloats(source);
      floats = narrow ? block.scratch().floats(block.box().length()) : new float[0];
      doubles = narrow ? new double[0] : block.scratch().doubles(block.box().length());
      image = narrow ? ArrayImgs.floats(floats, size) : ArrayImgs.doubles(doubles, size);
    }

    double change(int index) {
      return (floats.length > 0 ? floats[index] : doubles[index]) - source.get(index);
    }
  }
}
