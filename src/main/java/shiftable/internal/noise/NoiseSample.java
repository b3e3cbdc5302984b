package shiftable.internal.noise;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import shiftable.internal.Numbers;
import shiftable.internal.block.Job;

/** A sample of an image's tiles, and the estimates of noise that follow from it. */
public final class NoiseSample {
  /** Estimates are rounded to so many digits, so that a user can type what a report says. */
  public static final int DIGITS = 4;

  /** The median of a quarter of this many tiles has a standard error of 0.6 %. */
  static final int TILES = 4096;

  /** Below so many photons, Anscombe's transform leaves too little variance. */
  private static final double FEW_PHOTONS = 2;

  /**
   * A tile that spans so many times more than the busy ones has a value that stands for no data.
   */
  private static final double NO_DATA = 1e4;

  /** Smaller tiles serve where missing pixels or a narrow mask leave too few of the larger. */
  private static final int[][] TILE_SIZES = {{8, 8}, {4, 4}, {2, 2}, {4, 1}, {1, 4}};

  private static final int FEWEST_TILES = 16;
  private static final double FINE_IN_FULL_TILE = 21;

  private static final double SMOOTH_SHARE = 0.25;

  /** Noise alone seldom gives a tile more coarse energy than this times its variance. */
  private static final double TEXTURED = 1.4;

  /** So much of the smooth share is kept in any case: 100 tiles have a standard error of 2 %. */
  private static final double LEAST_KEPT = 0.1;

  /** If a test passes less than this share of the tiles, it misjudges the image: sparse counts. */
  private static final double LEAST_PASSING = 0.05;

  /** A filter takes an image without noise to have this share of its span as noise. */
  private static final double TRACE = 1e-4;

  private final List<NoiseTile> tiles;
  private final double span;
  private final double leastLevel;
  private final double lowest;
  private final double highest;
  private final List<NoiseTile> unsaturated;
  private final List<NoiseTile> measured;

  private NoiseSample(List<NoiseTile> tiles, double span, double leastLevel) {
    this.leastLevel = leastLevel;
    this.tiles = tiles;
    this.span = span;
    double low = tiles.stream().mapToDouble(NoiseTile::min).min().orElse(0);
    double high = tiles.stream().mapToDouble(NoiseTile::max).max().orElse(0);
    lowest = low;
    highest = high;
    unsaturated = passing(tiles, tile -> !tile.isFlat() && !tile.isClippedAt(high));
    measured = leastTextured(passing(unsaturated, tile -> !tile.isClippedAt(low)));
  }

  /** Samples an image, in which NaN and infinite values are missing. */
  public static NoiseSample of(RandomAccessibleInterval<? extends RealType<?>> source) {
    return of(Job.reading(source));
  }

  /**
   * Samples a job's source as its filter sees it. Where the noise is evened out, a filter gets at
   * least that level: a dark background, which no transform brings up to it, would give too little.
   */
  public static NoiseSample of(Job job) {
    return read(job, Correlation.NONE, TILES, false);
  }

  /** Samples an image whose noise has this correlation. The level then covers all frequencies. */
  static NoiseSample of(Job job, Correlation correlation, int tiles) {
    return read(job, correlation, tiles, true).withoutSpikes();
  }

  /** Samples an image through a transform, where it is bright enough for that to even the noise. */
  static NoiseSample evened(Job job, Anscombe transform, Correlation correlation, int tiles) {
    double least =
        transform.gain() == 0
            ? Double.NEGATIVE_INFINITY
            : transform.forward(transform.offset() + FEW_PHOTONS * transform.gain());
    NoiseSample all = read(transform.stabilise(job), correlation, tiles, false);
    List<NoiseTile> bright = new ArrayList<>(all.tiles);
    bright.removeIf(tile -> tile.mean() < least);
    return new NoiseSample(bright, all.span, 0);
  }

  private static NoiseSample read(
      Job job, Correlation correlation, int wanted, boolean withUsualSpans) {
    RandomAccessibleInterval<? extends RealType<?>> image = job.seenSource();
    List<NoiseTile> best = new ArrayList<>();
    DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
    for (int[] size : TILE_SIZES) {
      boolean white = correlation.isWhite() || size != TILE_SIZES[0];
      TileSampler sampler = new TileSampler(image, size[0], size[1], !white, seen);
      TileSpectrum spectrum = white ? sampler.spectrum() : new TileSpectrum(size[0], correlation);
      List<NoiseTile> tiles =
          sampler.sample(
              wanted,
              values ->
                  withUsualSpans
                      ? spectrum.measure(values).withUsualSpan(values)
                      : spectrum.measure(values));
      best = tiles.size() > best.size() ? tiles : best;
      if (best.size() >= FEWEST_TILES
          || (!sampler.metMissing() && seen.getCount() >= FEWEST_TILES)) {
        break;
      }
    }
    return new NoiseSample(best, Math.max(0, seen.getMax() - seen.getMin()), job.evenedNoise());
  }

  /**
   * Leaves out the tiles with hot or dead pixels, which would pass for photons of a huge gain.
   * Single counts stand out of their own tile too, but not beyond what the image's busier tiles
   * span.
   */
  private NoiseSample withoutSpikes() {
    double[] spans = tiles.stream().mapToDouble(NoiseTile::usualSpan).sorted().toArray();
    double busy = spans.length == 0 ? 0 : spans[spans.length * 9 / 10];
    List<NoiseTile> calm =
        passing(
            tiles,
            tile ->
                busy == 0
                    || tile.span()
                        <= NoiseTile.SPIKE
                            * Math.max(busy, Math.min(NO_DATA * busy, tile.usualSpan())));
    return calm.size() == tiles.size() ? this : new NoiseSample(calm, span, leastLevel);
  }

  /** The correlation between neighbours along the first two axes, from so many tiles. */
  static Correlation correlation(Job job, int wanted) {
    int side = CorrelationFit.SIDE;
    TileSampler sampler =
        new TileSampler(job.seenSource(), side, side, true, new DoubleSummaryStatistics());
    if (!sampler.hasSquares(side)) {
      return Correlation.NONE;
    }
    TileSpectrum spectrum = sampler.spectrum();
    List<double[]> tiles =
        sampler.sample(
            wanted,
            values ->
                spectrum.isFlat(values) || NoiseTile.hasSpike(values)
                    ? new double[0]
                    : spectrum.energies(values));
    tiles.removeIf(tile -> tile.length == 0);
    return CorrelationFit.of(tiles);
  }

  /** The number of 8 x 8 tiles that would tell as much as this sample. */
  double size() {
    return tiles.isEmpty() ? 0 : tiles.size() * tiles.get(0).fineCount() / FINE_IN_FULL_TILE;
  }

  /** Whether there are enough tiles to trust the level. */
  boolean isMeasurable() {
    return size() >= FEWEST_TILES;
  }

  /** The range of the values that were read. */
  double span() {
    return Math.max(span, highest - lowest);
  }

  boolean isTwoValued() {
    return !tiles.isEmpty() && tiles.stream().allMatch(tile -> tile.hasOnly(lowest, highest));
  }

  /** Whether many tiles are free of noise, and the level was measured on nothing but edges. */
  boolean hasOnlyEdges() {
    return tiles.stream().filter(NoiseTile::isDrawn).count() > tiles.size() / 5
        && measured.stream().filter(NoiseTile::isEdge).count() > 0.9 * measured.size();
  }

  boolean isWholeNumbers() {
    return tiles.stream().allMatch(tile -> tile.min() % 1 == 0 && tile.max() % 1 == 0);
  }

  /** The lowest and the highest brightness of a tile, but for a hundredth at each end. */
  double[] usualBrightness() {
    double[] means = tiles.stream().mapToDouble(NoiseTile::mean).sorted().toArray();
    int rare = means.length / 100;
    return means.length == 0
        ? new double[2]
        : new double[] {means[rare], means[means.length - 1 - rare]};
  }

  /** The standard deviation of the noise in the image's smooth parts; 0 if it has none. */
  public double level() {
    return isDrawing() ? 0 : Numbers.rounded(Math.sqrt(NoiseTile.variance(measured)), DIGITS);
  }

  double lowest() {
    return lowest;
  }

  double highest() {
    return highest;
  }

  /**
   * The share of the pixels that have the lowest or the highest value, where the level was
   * measured.
   */
  double shareAt(double extreme) {
    return measured.stream().mapToDouble(tile -> tile.shareAt(extreme)).average().orElse(0);
  }

  /**
   * The level for a filter. Without noise it is so low that every edge is kept. For sparse counts
   * it is half a count, since a filter would take each count for an edge at their own level.
   */
  public double positiveLevel() {
    double level =
        Math.max(level(), Numbers.rounded(Math.max(leastLevel, sparseCount() / 2), DIGITS));
    return level > 0 ? level : span > 0 ? Numbers.rounded(TRACE * span, 1) : 1;
  }

  /** How the noise grows with brightness. The lowest value is a count like any other here. */
  public PhotonFit photonFit() {
    return new PhotonFit(level() == 0 ? Collections.emptyList() : unsaturated);
  }

  /**
   * Whether the sample's fit is beyond doubt. Constant noise that is cut off at the lowest value is
   * weaker in the dark as well, but does not vanish near that value as counts do.
   */
  boolean showsPhotonNoise(PhotonFit fit) {
    return fit.isClear()
        && (lowest < fit.offset() + FEW_PHOTONS * fit.gain()
            || new PhotonFit(passing(unsaturated, tile -> !tile.isClippedAt(lowest))).gain() > 0);
  }

  /** Whether flat areas and their edges are all there is. Sparse counts are flat too, but white. */
  private boolean isDrawing() {
    return tiles.stream().filter(tile -> !tile.isFlat()).count() < LEAST_PASSING * tiles.size()
        && tiles.stream().filter(NoiseTile::isEdge).count() > tiles.size() / 2;
  }

  /** The height of one count, if most measured tiles are flat but for such counts; else 0. */
  private double sparseCount() {
    if (measured.size() < FEWEST_TILES || isDrawing()) {
      return 0;
    }
    double count = measured.stream().mapToDouble(NoiseTile::span).min().orElse(0);
    long sparse = measured.stream().filter(tile -> tile.isFlat() && tile.span() == count).count();
    return sparse > measured.size() / 2 ? count : 0;
  }

  /** The smoothest tiles, and fewer of them where even those are textured. */
  private static List<NoiseTile> leastTextured(List<NoiseTile> candidates) {
    List<NoiseTile> smooth = NoiseTile.smoothest(candidates, SMOOTH_SHARE);
    double limit = TEXTURED * NoiseTile.variance(smooth);
    double plain = smooth.stream().filter(tile -> tile.coarse() <= limit).count();
    return NoiseTile.smoothest(smooth, Math.max(LEAST_KEPT, plain / Math.max(1, smooth.size())));
  }

  private static List<NoiseTile> passing(List<NoiseTile> tiles, Predicate<NoiseTile> test) {
    List<NoiseTile> passed = tiles.stream().filter(test).collect(Collectors.toList());
    return passed.size() >= LEAST_PASSING * tiles.size() ? passed : tiles;
  }
}
