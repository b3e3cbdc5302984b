package shiftable.internal.simd.vector;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import shiftable.internal.simd.BackEnd;
import shiftable.internal.simd.BlurLoops;
import shiftable.internal.simd.ColourLoops;
import shiftable.internal.simd.GridLoops;
import shiftable.internal.simd.PairLoops;
import shiftable.internal.simd.PatchLoops;
import shiftable.internal.simd.PixelLoops;
import shiftable.internal.simd.SeriesLoops;
import shiftable.internal.simd.WienerLoops;
import shiftable.internal.simd.WindowLoops;

/**
 * The back end on the Vector API. Until Java has compiled a vector loop, it is a thousand times
 * slower, and compiling takes longer than filtering a megapixel. So each has a twin with the same
 * bits, which serves until there has been enough work to call for {@link Priming}.
 */
public final class VectorBackEnd implements BackEnd {
  private final Map<Use, Priming> primings = new EnumMap<>(Use.class);

  /** Refuses a processor whose vectors do not have 128, 256 or 512 bits. */
  public VectorBackEnd() {
    if (Lanes.BITS < 128 || Integer.bitCount(Lanes.BITS) != 1) {
      throw new UnsupportedOperationException("The vectors have " + Lanes.BITS + " bits.");
    }
    for (Use use : Use.values()) {
      primings.put(use, new Priming(use));
    }
  }

  @Override
  public boolean isVector() {
    return true;
  }

  @Override
  public boolean isFast(Use use, long pixels) {
    return Objects.requireNonNull(primings.get(use)).isDoneAfter(pixels);
  }

  @Override
  public void expectRepeats(int times) {
    primings.values().forEach(priming -> priming.hasten(times));
  }

  @Override
  public PixelLoops pixels(Use use, long pixels) {
    return isFast(use, pixels) ? new VectorPixelLoops() : new PixelLoops();
  }

  @Override
  public BlurLoops blur(long pixels) {
    return isFast(Use.BLUR, pixels) ? new VectorBlurLoops() : new BlurLoops();
  }

  @Override
  public GridLoops grid(long pixels) {
    return isFast(Use.GRID, pixels) ? new VectorGridLoops() : new ScalarGridLoops();
  }

  @Override
  public ColourLoops colour(long pixels) {
    return isFast(Use.WIDE_COLOUR, pixels) ? new VectorColourLoops() : new ScalarColourLoops();
  }

  @Override
  public PairLoops pairs(long pixels) {
    return isFast(Use.PAIRS, pixels) ? new VectorPairLoops() : new PairLoops();
  }

  @Override
  public WienerLoops wiener(long pixels) {
    return isFast(Use.WIENER, pixels) ? new VectorWienerLoops() : new WienerLoops();
  }

  @Override
  public WindowLoops window(Use use, long pixels) {
    return isFast(use, pixels) ? new VectorWindowLoops() : new ScalarWindowLoops();
  }

  @Override
  public PatchLoops patches(long pixels) {
    return isFast(Use.PATCHES, pixels) ? new VectorPatchLoops() : new ScalarPatchLoops();
  }

  @Override
  public SeriesLoops series(long pixels) {
    return isFast(Use.SERIES, pixels) ? new VectorSeriesLoops() : new ScalarSeriesLoops();
  }
}
