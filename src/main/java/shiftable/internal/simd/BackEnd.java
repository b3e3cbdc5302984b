package shiftable.internal.simd;

import java.util.Arrays;

/**
 * One set of inner loops: the plain ones, which run everywhere, or those on the Vector API.
 *
 * <pre>{@code
 * BlurLoops loops = BackEnd.current().blur(box.length());
 * }</pre>
 *
 * <p>Ask for loops once for each block, and say how many pixels they will get: with enough of them,
 * the vector back end first waits until Java has compiled its loops. Neither that nor the width of
 * the processor's vectors changes any bit. The two back ends differ only because the vector one has
 * {@link WindowLoops} and {@link SeriesLoops}, and so prefers other methods.
 *
 * <p>Unless a loop says otherwise, it may read and write its rows beyond the length that it is
 * given, up to the next multiple of {@link #GRANULE}. So no loop needs a scalar end.
 */
public interface BackEnd {
  /** Two of the widest vectors, in floats. */
  int GRANULE = 32;

  /** A group of loops that are compiled together; the most often needed first. */
  enum Use {
    QUICK_WINDOW,
    RESCALING,
    SHORTS,
    SERIES,
    BLUR,
    GRID,
    BYTES,
    FLOATS,
    PATCHES,
    PAIRS,
    WIENER,
    PRECISE_WINDOW,
    WIDE_COLOUR,
    COLOUR_WINDOW
  }

  /** The back end of this JVM. The first call chooses it. */
  static BackEnd current() {
    return BackEndLoader.CHOSEN;
  }

  /** The loops in plain Java. */
  static BackEnd plain() {
    return new BackEnd() {};
  }

  /** Has all loops compiled, in a thread of its own: for hosts that know that work is coming. */
  static void warmUpInBackground() {
    Thread thread =
        new Thread(
            () ->
                Arrays.stream(Use.values())
                    .forEach(use -> current().isFast(use, Integer.MAX_VALUE)),
            "Shiftable Filters warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  /** The least multiple of {@link #GRANULE} that holds so many values. */
  static int padded(int length) {
    return (length + GRANULE - 1) / GRANULE * GRANULE;
  }

  /** Whether this is the vector back end. */
  default boolean isVector() {
    return false;
  }

  /** The name that reports give. */
  default String name() {
    return isVector() ? "vector" : "plain";
  }

  /** Whether so many more pixels will be served by compiled vector loops; it may wait for them. */
  default boolean isFast(Use use, long pixels) {
    return false;
  }

  /**
   * Tells that the work to come will be repeated so many times, which makes compiling pay sooner.
   */
  default void expectRepeats(int times) {}

  /** Conversions between stored pixels and floats. */
  default PixelLoops pixels(Use use, long pixels) {
    return new PixelLoops();
  }

  /** Weighted sums of rows. */
  default BlurLoops blur(long pixels) {
    return new BlurLoops();
  }

  /** The bilateral grid with its levels side by side; on the vector back end only. */
  default GridLoops grid(long pixels) {
    throw new UnsupportedOperationException("The plain back end keeps a grid's levels apart.");
  }

  /** Wide windows over several channels. */
  default ColourLoops colour(long pixels) {
    return new ColourLoops();
  }

  /** Weights and sums for pairs of pixels. */
  default PairLoops pairs(long pixels) {
    return new PairLoops();
  }

  /** The search for similar patches, and their transforms and shrinkage. */
  default WienerLoops wiener(long pixels) {
    return new WienerLoops();
  }

  /** The bilateral filter's window, summed in registers; on the vector back end only. */
  default WindowLoops window(Use use, long pixels) {
    throw new UnsupportedOperationException("The plain back end sums over pairs.");
  }

  /** Non-local means on interleaved strips; on the vector back end only. */
  default PatchLoops patches(long pixels) {
    throw new UnsupportedOperationException("The plain back end sums over layers.");
  }

  /** The bilateral filter's cosine series, summed in registers; on the vector back end only. */
  default SeriesLoops series(long pixels) {
    throw new UnsupportedOperationException("The plain back end stores the auxiliary images.");
  }
}
