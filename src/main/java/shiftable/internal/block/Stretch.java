package shiftable.internal.block;

/** Multiplies values by a factor, and with them noise that is the same at every brightness. */
public final class Stretch implements Stabiliser {
  private final double factor;

  /** For a factor above 0. */
  public Stretch(double factor) {
    this.factor = factor;
  }

  @Override
  public double forward(double value) {
    return factor * value;
  }

  /** It is 0, for unknown. */
  @Override
  public double level() {
    return 0;
  }

  @Override
  public Stretch ofMean(int frames) {
    return new Stretch(factor * Math.sqrt(frames));
  }

  @Override
  public void restore(Block block, Samples seen, double[] results) {
    block.core().forEach(i -> results[i] /= factor);
  }
}
