package shiftable.internal.noise;

import shiftable.internal.block.Job;

/** An image's noise: how it grows with brightness, its level, and its correlation. Immutable. */
public final class NoiseModel {
  private final Anscombe transform;
  private final double level;
  private final Correlation correlation;
  private final boolean noiseless;

  private NoiseModel(Anscombe transform, double level, Correlation correlation, boolean noiseless) {
    this.transform = transform;
    this.level = level;
    this.correlation = correlation;
    this.noiseless = noiseless;
  }

  /** Estimates the noise of a job's source, as its operator would see it. */
  public static NoiseModel of(Job job) {
    NoiseSample sample = NoiseSample.of(job);
    return new NoiseModel(
        job.evenedNoise() > 0 ? Anscombe.NONE : sample.photonNoise(),
        sample.positiveLevel(),
        Correlation.NONE,
        sample.level() == 0);
  }

  /** What makes the noise the same at every brightness. Its gain is 0 if it is so already. */
  public Anscombe transform() {
    return transform;
  }

  /** The job with an operator that sees even noise, and whose results are transformed back. */
  public Job stabilise(Job job) {
    return transform.stabilise(job);
  }

  /** The standard deviation of that even noise. It is above 0. */
  public double level() {
    return level;
  }

  /** How alike the noise of neighbours is. */
  public Correlation correlation() {
    return correlation;
  }

  /** Whether there is no noise to remove. The level is then so low that every edge is kept. */
  public boolean isNoiseless() {
    return noiseless;
  }
}
